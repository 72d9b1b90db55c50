using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A party asks to cancel a trade, or agrees to the other party's request (Annex O).</summary>
[Stored("request_cancellation")]
internal sealed record RequestCancellation(long TradeId, string Why = "") : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.CancellationRequests.Request(by, TradeId, Why);
}

[Stored("refuse_cancellation")]
internal sealed record RefuseCancellation(long TradeId) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.CancellationRequests.Refuse(by, TradeId);
}

/// <summary>The operator enters the members that the committee named (Annex O e 2).</summary>
[Stored("name_poll")]
internal sealed record NamePoll(long TradeId, ImmutableArray<string> Members) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Polls.Name(TradeId, Members);
}

[Stored("replace_polled_member")]
internal sealed record ReplacePolledMember(long TradeId, string Member, string Replacement) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Polls.Replace(TradeId, Member, Replacement);
}

/// <summary>A member's opinion of the market at the time of a trade (Annex O e 1), in per cent of price or yield.</summary>
[Stored("give_fair_quote")]
internal sealed record GiveFairQuote(long TradeId, decimal Bid, decimal Offer) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Polls.Answer(by, TradeId, new(Bid, Offer));
}
