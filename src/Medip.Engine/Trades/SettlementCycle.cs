using Medip.Bonds;

namespace Medip.Engine;

/// <summary>When a trade settles (Annex J).</summary>
internal static class SettlementCycle
{
    public static DateOnly DateFor(Instrument instrument, Rulebook rules, DateOnly tradeDate) =>
        instrument.Terms.IssueDate is { } issue && tradeDate < issue
            ? issue // When-issued trades all settle on the issue date (Art. 21.4).
            : TargetCalendar.AddTradingDays(
                tradeDate, instrument.Segment == Segment.BT ? rules.BillSettlementDays : rules.BondSettlementDays);
}
