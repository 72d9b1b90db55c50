using System.Collections.Immutable;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>What happens to an instrument once it is listed: changes of class, suspension and maturity (Art. 15-16).</summary>
internal sealed class Lifecycle(Market market)
{
    public ImmutableSortedDictionary<string, ListingStanding> All { get; set; } =
        ImmutableSortedDictionary<string, ListingStanding>.Empty;

    private DateOnly Today => market.Day.Date;

    public ListingStanding Of(Book book) => All.GetValueOrDefault(book.Instrument.Isin, ListingStanding.Plain);

    public void Set(Book book, ListingStanding standing) => All = All.SetItem(book.Instrument.Isin, standing);

    public InstrumentClass ClassOn(DateOnly date, Book book) =>
        Of(book).ClassChange is { } change && change.From <= date ? change.Class : book.Instrument.Class;

    public ListingStatus StatusOf(Book book) =>
        book.Terms.SettlementDate >= book.Instrument.Terms.Maturity ? ListingStatus.Matured
        : Of(book).Excluded is not null ? ListingStatus.Excluded
        : Of(book).Suspended is not null ? ListingStatus.Suspended
        : book.Terms.Stopped is not null ? ListingStatus.Halted
        : book.Instrument.Terms.IssueDate > Today ? ListingStatus.WhenIssued
        : ListingStatus.Trading;

    public Rejection? Over(Book book) => Of(book) switch
    {
        { Excluded: { } day } =>
            new(Reason.Halted, $"{book.Instrument.Isin} was excluded from the market on {day:O} (Art. 16.3)."),
        { Suspended: { } day } => new(Reason.Halted, $"{book.Instrument.Isin} has been suspended since {day:O} (Art. 16.1)."),
        _ => null,
    };

    public Rejection? Reclassify(Reclassify command)
    {
        if (market.Listings.Find(command.Isin) is not { } book)
        {
            return Listings.Unknown;
        }

        var days = command.Class switch
        {
            InstrumentClass.Liquid => market.Rules.NewLiquidNoticeDays,
            InstrumentClass.Benchmark => market.Rules.AssignmentNoticeDays,
            _ => 1,
        };
        var earliest = TargetCalendar.AddTradingDays(Today, days);
        var (from, stays) = (command.From ?? earliest, command.Class == book.Instrument.Class);
        Rejection? rejection = !Enum.IsDefined(command.Class)
            ? new(Reason.InvalidValue, "The class must be benchmark, liquid or other.")
            : Dates.Problem("date", from) is { } problem ? new(Reason.InvalidValue, problem)
            : stays && Of(book).ClassChange is null ? new(Reason.AlreadyExists, $"{command.Isin} has that class already.")
            : !stays && from < earliest
                ? new(Reason.TooEarly, $"This needs {days} trading days' notice (Art. 17): give {earliest:O} or later.")
            : CheckListed(book);
        if (rejection is not null)
        {
            return rejection;
        }

        Set(book, Of(book) with { ClassChange = stays ? null : new(from, command.Class) });
        var name = command.Class.ToString().ToLowerInvariant();
        Announce(
            book,
            "reclassified",
            stays ? $"The class of {command.Isin} stays {name}." : $"From {from:O} the class of {command.Isin} is {name}.");
        if (book.Instrument.Class != InstrumentClass.Liquid)
        {
            market.Obligations.Assignments.Release(command.Isin);
            if (command.Class == InstrumentClass.Liquid)
            {
                market.Obligations.Assignments.Introduce(book, from);
            }
        }

        market.Revise();
        return null;
    }

    public Rejection? Suspend(string isin, string why) =>
        market.Listings.Find(isin) is not { } book ? Listings.Unknown
        : Text.Problem("reason", why, Text.MessageLength) is { } problem ? new(Reason.InvalidValue, problem)
        : CheckListed(book) is { } gone ? gone
        : Of(book).Suspended is { } since ? new(Reason.AlreadyExists, $"{isin} has been suspended since {since:O}.")
        : Decide(book, Of(book) with { Suspended = Today }, "instrument_suspended", $"{isin} is suspended (Art. 16.1). {why}");

    public Rejection? Reinstate(string isin) =>
        market.Listings.Find(isin) is not { } book ? Listings.Unknown
        : Over(book) is null ? new(Reason.OutOfOrder, $"{isin} is neither suspended nor excluded.")
        : Decide(book, Of(book) with { Suspended = null, Excluded = null }, "instrument_reinstated", $"{isin} is reinstated.");

    /// <summary>Refuses a decision about an instrument that has left the market.</summary>
    public Rejection? CheckListed(Book book) => StatusOf(book) switch
    {
        ListingStatus.Matured => new(Reason.Matured, $"{book.Instrument.Isin} has stopped trading for its maturity."),
        ListingStatus.Excluded => new(Reason.OutOfOrder, $"{book.Instrument.Isin} was excluded on {Of(book).Excluded:O}."),
        _ => null,
    };

    public void Announce(Book book, string topic, string text) =>
        market.Announce(topic, text, book.Segment, book.Instrument.Isin);

    /// <summary>Called while the books still have yesterday's terms.</summary>
    public void StartDay()
    {
        foreach (var book in market.Listings.All)
        {
            if (Of(book).ClassChange is { } change && change.From <= Today)
            {
                Set(book, Of(book) with { ClassChange = null });
                market.Listings.Change(book.Instrument with { Class = change.Class, Makers = [] });
            }

            var (isin, maturity) = (book.Instrument.Isin, book.Instrument.Terms.Maturity);
            if (book.Terms.SettlementDate < maturity && SettlementCycle.DateFor(book.Instrument, market.Rules, Today) >= maturity)
            {
                market.Obligations.Assignments.Release(isin);
                Announce(book, "instrument_matured", $"{isin} matures on {maturity:O}, and no longer trades.");
            }
        }
    }

    private Rejection? Decide(Book book, ListingStanding standing, string topic, string text)
    {
        Set(book, standing);
        Announce(book, topic, text);
        market.Refresh();
        return null;
    }
}
