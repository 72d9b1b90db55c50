using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>When-issued listing (Art. 15.3), and the automatic benchmark status of a large new OT (Annex B).</summary>
internal static class NewIssues
{
    public static Rejection? List(Market market, ListNewIssue issue)
    {
        if (Check(market, issue) is { } rejection)
        {
            return rejection;
        }

        var (rules, listings) = (market.Rules, market.Listings);
        var isBenchmark = issue.Instrument.Terms.Type == InstrumentType.OT && issue.InRepoWindow
            && issue.Amount >= rules.BenchmarkIssueAmount
            && Math.Max(issue.Amount, issue.CommittedAmount) >= rules.BenchmarkCommittedAmount;
        var instrument = isBenchmark ? issue.Instrument with { Class = InstrumentClass.Benchmark } : issue.Instrument;
        var obliged = TargetCalendar.AddTradingDays(issue.Pricing, 1);

        var book = listings.Change(instrument);
        listings.Lifecycle.Set(book, new() { ObligedFrom = obliged });
        var text = $"{instrument.Isin}, {instrument.Description}, is listed for issue on {instrument.Terms.IssueDate:O}.";
        listings.Lifecycle.Announce(book, "new_issue", instrument.Class == InstrumentClass.Benchmark
            ? $"{text} It is a benchmark, which makers must quote from {obliged:O} (Annex B)."
            : text);
        if (instrument.Class == InstrumentClass.Liquid)
        {
            var noticed = TargetCalendar.AddTradingDays(market.Day.Date, rules.NewLiquidNoticeDays);
            market.Obligations.Assignments.Introduce(book, noticed > obliged ? noticed : obliged);
        }

        market.Refresh();
        return null;
    }

    private static Rejection? Check(Market market, ListNewIssue issue)
    {
        var instrument = issue.Instrument;
        return (instrument.Problem() ?? Dates.Problem("pricing date", issue.Pricing)) is { } problem
            ? new(Reason.InvalidValue, problem)
            : market.Listings.Find(instrument.Isin) is not null
                ? new(Reason.AlreadyExists, $"{instrument.Isin} is listed already.")
            : instrument.Terms.IssueDate is not { } issued
                ? new(Reason.MissingField, "A new issue needs its issue date, on which its early trades settle (Art. 21.4).")
            : issued < market.Day.Date
                ? new(
                    Reason.TooLate, $"It was issued on {issued:O}, so it cannot trade when-issued (Art. 15.3). List it as usual.")
            : issue.Pricing > issued ? new(Reason.InvalidValue, "The pricing date cannot be after the issue date.")
            : issue.Amount < 0 || issue.CommittedAmount < 0 ? new(Reason.OutOfRange, "An amount cannot be negative.")
            : !instrument.Makers.IsEmpty
                ? new(
                    Reason.InvalidValue,
                    "Leave the makers out: the venue assigns a new liquid instrument, with notice (Art. 17.4).")
            : market.Listings.Check([instrument]);
    }
}
