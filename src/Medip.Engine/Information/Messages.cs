using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The operator writes to the participants named, to a segment or, with neither, to all (Art. 13.3).</summary>
[Stored("send_notice")]
internal sealed record SendNotice(ImmutableArray<string> To, Segment? Segment, string Text) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Messages.Notify(by, To, Segment, Text);
}

/// <summary>A participant writes to another or, with none named, to the operator (Annex E).</summary>
[Stored("send_message")]
internal sealed record SendMessage(string? To, string Text) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Messages.Send(by, To, Text);
}

/// <summary>What people write to each other, in any phase. The sender's own stream carries a copy.</summary>
internal sealed class Messages(Market market)
{
    private static readonly Rejection UnknownRecipient = new(Reason.UnknownParticipant, "A recipient is not a participant.");

    /// <summary>By participant.</summary>
    public ImmutableSortedDictionary<string, int> SentToday { get; set; } = ImmutableSortedDictionary<string, int>.Empty;

    public Rejection? Notify(Actor by, ImmutableArray<string> to, Segment? segment, string text)
    {
        var rejection = CheckText(text)
            ?? (!to.IsEmpty && segment is not null ? new(Reason.InvalidValue, "Name participants or a segment, not both.")
                : to.Any(code => market.Members.Find(code) is null) ? UnknownRecipient
                : null);
        if (rejection is null)
        {
            var audience = to.IsEmpty ? market.Members.Audience(segment) : [Actor.Operators, .. to.Distinct()];
            market.Record(new Notice(audience, "operator_notice", text) { From = by.Name });
        }

        return rejection;
    }

    public Rejection? Send(Actor by, string? to, string text)
    {
        var sent = SentToday.GetValueOrDefault(by.Name);
        var rejection = !by.IsParticipant ? new(Reason.NotPermitted, "Messages are for participants; operators send notices.")
            : to is not null && market.Members.Find(to) is null ? UnknownRecipient
            : to == by.Name ? new(Reason.InvalidValue, "Name another participant, or none for the operator.")
            : to is not null && market.Members.Find(by.Name)!.IsShutOut
                ? new(Reason.NotPermitted, "Without access to the market you can write only to the operator.")
            : sent >= market.Rules.MessagesPerDay
                ? new(Reason.LimitReached, $"A participant may send {market.Rules.MessagesPerDay} messages in a day.")
            : CheckText(text);
        if (rejection is null)
        {
            SentToday = SentToday.SetItem(by.Name, sent + 1);
            market.Record(new Notice([to ?? Actor.Operators, by.Name], "message", text) { From = by.Name });
        }

        return rejection;
    }

    public void StartDay() => SentToday = SentToday.Clear();

    private static Rejection? CheckText(string text) =>
        Text.Problem("text", text, Text.MessageLength) is { } problem ? new(Reason.InvalidValue, problem) : null;
}
