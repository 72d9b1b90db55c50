using System.Collections.Immutable;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// Which makers must quote each liquid instrument, and from when (Art. 17, Annex L). Each is told only of its own.
/// </summary>
internal sealed class Assignments(Market market)
{
    /// <summary>By ISIN: the assignment in force and those announced, oldest first.</summary>
    public ImmutableSortedDictionary<string, ImmutableArray<Assignment>> All { get; set; } =
        ImmutableSortedDictionary<string, ImmutableArray<Assignment>>.Empty;

    /// <summary>The first day of the latest month whose rotation has been drawn.</summary>
    public DateOnly Drawn { get; set; }

    private DateOnly Today => market.Day.Date;

    public ImmutableArray<Assignment> Of(string isin) => All.GetValueOrDefault(isin, []);

    public ImmutableArray<string> MakersOn(DateOnly date, string isin) => On(date, isin)?.Makers ?? [];

    /// <summary>Takes the makers given with an instrument's details, as they are and with no notice.</summary>
    public void Adopt(Instrument instrument) => All = All.SetItem(
        instrument.Isin,
        [new(Today, instrument.Makers, AssignmentSource.Listing), .. Of(instrument.Isin).Where(next => next.From > Today)]);

    public void Release(string isin) => All = All.Remove(isin);

    /// <summary>
    /// Gives a newly liquid instrument to every maker that has none in its bucket, then to those with the fewest.
    /// </summary>
    public void Introduce(Book book, DateOnly from)
    {
        if (!LiquidOn(from).Contains(book))
        {
            return; // It is too near its maturity for anyone to have to quote it.
        }

        var others = LiquidOn(from).Where(other => other.Segment == book.Segment && other != book).ToList();
        var held = others.SelectMany(other => MakersOn(from, other.Instrument.Isin)).CountBy(code => code).ToDictionary();
        var covered = others.Where(other => BucketOf(other, from) == BucketOf(book, from))
            .SelectMany(other => MakersOn(from, other.Instrument.Isin)).ToHashSet();
        var makers = market.Members.MakersOn(from, book.Segment).OrderBy(covered.Contains).ThenBy(held.GetValueOrDefault)
            .TakeWhile((code, count) => count < market.Rules.MakersPerLiquid || !covered.Contains(code));
        Announce(book.Instrument.Isin, new(from, [.. makers], AssignmentSource.NewlyLiquid));
    }

    public Rejection? Override(AssignMakers command)
    {
        if (market.Listings.Find(command.Isin) is not { } book)
        {
            return Listings.Unknown;
        }

        var from = command.From ?? TargetCalendar.AddTradingDays(Today, NoticeDays(book));
        if (Dates.Problem("first day", from) is { } problem)
        {
            return new(Reason.InvalidValue, problem);
        }

        var rejection = Check(book, [.. command.Makers], from);
        if (rejection is null)
        {
            Announce(command.Isin, new(StartFor(from), [.. command.Makers.Distinct()], AssignmentSource.Operator));
        }

        return rejection;
    }

    public void StartDay()
    {
        foreach (var (isin, assignments) in All)
        {
            var (book, current) = (market.Listings.Find(isin)!, On(Today, isin));
            var planned = market.Listings.Lifecycle.Of(book).ClassChange?.Class;
            All = book.Instrument.Class == InstrumentClass.Liquid || planned == InstrumentClass.Liquid
                ? All.SetItem(isin, assignments.RemoveAll(assignment => assignment.From < current?.From))
                : All.Remove(isin);
        }

        Rotate(new DateOnly(Today.Year, Today.Month, 1).AddMonths(1));
        if (market.Day.IsTradingDay)
        {
            ReportShortfalls();
        }
    }

    // A month's first trading day stands for the month, so that an override for it takes the place of the draw.
    private static DateOnly StartFor(DateOnly date) =>
        TargetCalendar.AddTradingDays(date, -1).Month == date.Month ? date : new(date.Year, date.Month, 1);

    // The draw is left to the last day that gives every maker its notice, so that it takes in as much as it can.
    private void Rotate(DateOnly month)
    {
        if (Drawn >= month)
        {
            return;
        }

        var books = LiquidOn(month).Where(book => !IsHeldIn(month, book) && Today <= LastDayToTell(book)).ToList();
        if (!books.Exists(book => Today == LastDayToTell(book)))
        {
            return;
        }

        Drawn = month;
        foreach (var segment in books.GroupBy(book => book.Segment))
        {
            var buckets = segment.GroupBy(book => BucketOf(book, month), book => book.Instrument.Isin)
                .Select(isins => isins.ToList());
            foreach (var (isin, makers) in Rotation.Draw(
                month, buckets, market.Members.MakersOn(month, segment.Key), market.Rules.MakersPerLiquid))
            {
                Announce(isin, new(month, makers, AssignmentSource.Rotation));
            }
        }

        market.Members.TellOperators("rotation", $"The rotation of liquid instruments from {month:O} is drawn (Annex L).");

        DateOnly LastDayToTell(Book book) => TargetCalendar.AddTradingDays(month, -NoticeDays(book));
    }

    private void ReportShortfalls()
    {
        foreach (var book in LiquidOn(Today))
        {
            var (isin, makers) = (book.Instrument.Isin, market.Members.MakersOn(Today, book.Segment));
            var quoting = MakersOn(Today, isin).Intersect(makers).Count();
            if (quoting < Least(makers))
            {
                var text = $"{isin} has {quoting} makers, and Annex L asks for {Least(makers)}. Assign more.";
                market.Record(new Notice([Actor.Operators], "assignment_shortfall", text) { Isin = isin });
            }
        }
    }

    private Rejection? Check(Book book, HashSet<string> chosen, DateOnly from)
    {
        var (isin, days) = (book.Instrument.Isin, NoticeDays(book));
        var earliest = TargetCalendar.AddTradingDays(Today, days);
        var makers = market.Members.MakersOn(from, book.Segment);
        return from < earliest
                ? new(Reason.TooEarly, $"Makers get {days} trading days' notice (Art. 17): start on {earliest:O} or later.")
            : !LiquidOn(from).Contains(book)
                ? new(Reason.ConditionNotMet, $"{isin} is not a liquid instrument with a quoting obligation on {from:O}.")
            : chosen.Any(code => market.Members.Find(code) is null) ? Membership.Unknown
            : chosen.Except(makers).Order(StringComparer.Ordinal).FirstOrDefault() is { } stranger
                ? new(Reason.ConditionNotMet, $"{stranger} is not an active maker in the {book.Segment} segment on {from:O}.")
            : chosen.Count < Least(makers)
                ? new(Reason.ConditionNotMet, $"A liquid instrument needs at least {Least(makers)} makers (Annex L).")
            : On(StartFor(from).AddDays(-1), isin) is { } before && from < before.MayEnd
                && !chosen.IsSupersetOf(before.Makers.Intersect(makers))
                ? new(
                    Reason.TooEarly,
                    $"An assignment lasts a month (Art. 17.1): before {before.MayEnd:O} makers can only be added.")
            : null;
    }

    /// <summary>
    /// Takes the place of whatever was announced from the same date on, and tells the makers that gain or lose.
    /// </summary>
    private void Announce(string isin, Assignment assignment)
    {
        var from = assignment.From;
        var released = Of(isin).Where(later => later.From >= from).SelectMany(later => later.Makers)
            .Concat(MakersOn(from, isin))
            .Except(assignment.Makers)
            .Where(code => market.Members.Find(code)?.Participant.IsMaker == true)
            .ToList();
        All = All.SetItem(isin, [.. Of(isin).Where(earlier => earlier.From < from), assignment]);

        // One notice a maker, so that not even a list of recipients shows who else has the instrument (Art. 17.2).
        foreach (var code in assignment.Makers)
        {
            market.Record(new Notice([code], "assignment", $"You must quote {isin} from {from:O} (Art. 17).") { Isin = isin });
        }

        foreach (var code in released)
        {
            market.Record(new Notice([code], "assignment_ended", $"You need not quote {isin} from {from:O}.") { Isin = isin });
        }
    }

    private Assignment? On(DateOnly date, string isin) => Of(isin).LastOrDefault(assignment => assignment.From <= date);

    private bool IsHeldIn(DateOnly month, Book book) =>
        Of(book.Instrument.Isin).Any(assignment => assignment.MayEnd > month && assignment.From < month.AddMonths(1));

    // An instrument is new to the makers until its first assignment is in force.
    private int NoticeDays(Book book) =>
        On(Today, book.Instrument.Isin) is null ? market.Rules.NewLiquidNoticeDays : market.Rules.AssignmentNoticeDays;

    private int Least(IReadOnlyList<string> makers) => Math.Min(market.Rules.MakersPerLiquid, makers.Count);

    private Bucket BucketOf(Book book, DateOnly date) => MaturityBuckets.Of(book.Instrument, market.Rules, date);

    private IEnumerable<Book> LiquidOn(DateOnly date) => market.Listings.All.Where(book =>
        market.Listings.Lifecycle.ClassOn(date, book) == InstrumentClass.Liquid && BucketOf(book, date) != Bucket.ShortTerm
        && SettlementCycle.DateFor(book.Instrument, market.Rules, date) < book.Instrument.Terms.Maturity
        && market.Listings.Lifecycle.Of(book).Excluded is null);
}
