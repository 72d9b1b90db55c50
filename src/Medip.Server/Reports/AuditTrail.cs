using System.Text.Json;
using Medip.Engine;
using Medip.Files;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// The regulator's audit trail (Art. 28): every command of a period from the journal, and among them what came of each from the
/// register. Nothing is replayed, so it shows what happened even under an earlier release's rules.
/// </summary>
internal static class AuditTrail
{
    public static Report Of(ReportQuery query)
    {
        var (register, from, to, participant) = (query.Register, query.From, query.To, query.Participant);
        IEnumerable<AuditEntry>[] sources =
        [
            new JournalledCommands(query.Venue).Between(from, to),
            register.Facts<ConsentRequested>(from, to).Select(Entry),
            register.Facts<TradeRegistered>(from, to).Select(Entry),
            register.Facts<ConsentEnded>(from, to).Select(Entry),
            register.Facts<ProposalChanged>(from, to).Where(IsNotTheMakersOwnStep).Select(Entry),
            register.Facts<TradeCancelled>(from, to).Select(Entry),
        ];
        var entries = sources.Aggregate(Merge)
            .Where(entry => participant is null || entry.Participant == participant || entry.Counterparty == participant);
        return Report.Of(entries)
            .Text("time", entry => MarketTime.Format(entry.Time))
            .Text("event", entry => entry.Event)
            .Text("outcome", entry => entry.Outcome)
            .Text("participant", entry => entry.Participant)
            .Text("counterparty", entry => entry.Counterparty)
            .Text("isin", entry => entry.Isin)
            .Text("side", entry => entry.Side is { } side ? Word(side) : null)
            .Figure("quantity", entry => entry.Quantity)
            .Figure("quote", entry => entry.Quote)
            .Figure("bid_quantity", entry => entry.Proposal?.BidQuantity.Euros)
            .Figure("bid", entry => entry.IsUsedUp(entry.Proposal?.BidQuantity) ? null : entry.Proposal?.Bid.PerCent)
            .Figure("offer", entry => entry.IsUsedUp(entry.Proposal?.OfferQuantity) ? null : entry.Proposal?.Offer.PerCent)
            .Figure("offer_quantity", entry => entry.Proposal?.OfferQuantity.Euros)
            .Text("acceptance_id", entry => entry.AcceptanceId)
            .Figure("request_id", entry => entry.RequestId)
            .Figure("trade_id", entry => entry.TradeId)
            .Figure("key_id", entry => entry.Key?.Id)
            .Text("key_name", entry => entry.Key?.Name)
            .Figure("record", entry => entry.Record)
            .Text("details", entry => entry.Details)
            .Build();
    }

    public static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    // The maker's own steps are in the trail already, as its commands.
    private static bool IsNotTheMakersOwnStep(ProposalChanged change) => change.Cause
        is not (ProposalCause.Entered or ProposalCause.Withdrawn or ProposalCause.Suspended or ProposalCause.Resumed);

    private static AuditEntry Entry(TradeRegistered trade)
    {
        var (aggressor, other) = trade.Aggressor == Side.Buy ? (trade.Buyer, trade.Seller) : (trade.Seller, trade.Buyer);
        return new(trade.Time, "trade", aggressor.Code, trade.Isin)
        {
            Outcome = Word(trade.Origin),
            Counterparty = other.Code,
            Side = trade.Aggressor,
            Quantity = trade.Quantity,
            Quote = trade.Level,
            AcceptanceId = trade.AcceptanceId,
            TradeId = trade.TradeId,
        };
    }

    private static AuditEntry Entry(ConsentRequested asked) => new(asked.Time, "consent_requested", asked.Taker, asked.Isin)
    {
        Counterparty = asked.Maker,
        Side = asked.Side,
        Quantity = asked.Quantity,
        Quote = asked.Level,
        AcceptanceId = asked.AcceptanceId,
        RequestId = asked.RequestId,
    };

    private static AuditEntry Entry(ConsentEnded end) => new(end.Time, "consent_ended", end.Taker, end.Isin)
    {
        Outcome = Word(end.Result),
        Counterparty = end.Maker,
        AcceptanceId = end.AcceptanceId,
        RequestId = end.RequestId,
        TradeId = end.TradeId,
    };

    private static AuditEntry Entry(ProposalChanged change) => new(change.Time, "proposal_changed", change.Maker, change.Isin)
    {
        Outcome = Word(change.Cause),
        Proposal = change.Status == ProposalStatus.None ? null : change.Remaining,
        Details = Word(change.Status),
    };

    private static AuditEntry Entry(TradeCancelled trade) => new(trade.Time, "trade_cancelled", trade.Buyer, trade.Isin)
    {
        Outcome = Word(trade.Ground),
        Counterparty = trade.Seller,
        Side = Side.Buy,
        TradeId = trade.TradeId,
        Details = $"{trade.By}: {trade.Why}",
    };

    // Both are in order of time. Within one instant, the first's entries come first.
    private static IEnumerable<AuditEntry> Merge(IEnumerable<AuditEntry> first, IEnumerable<AuditEntry> second)
    {
        using var others = second.GetEnumerator();
        var more = others.MoveNext();
        foreach (var entry in first)
        {
            for (; more && others.Current.Time < entry.Time; more = others.MoveNext())
            {
                yield return others.Current;
            }

            yield return entry;
        }

        for (; more; more = others.MoveNext())
        {
            yield return others.Current;
        }
    }
}
