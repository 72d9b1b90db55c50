using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Who must quote what, and for how long (Art. 12.1, Annex G).</summary>
internal sealed class QuotingObligations(Market market)
{
    // By book: a clock of the trading time for which it was open for quoting today.
    private readonly List<QuotingClock> availability = [];

    public Assignments Assignments { get; } = new(market);

    public Waivers Waivers { get; } = new(market);

    public QuotingWarnings Warnings { get; } = new(market);

    public static bool IsObliged(Member member, Book book) => member.Slot != Member.NoSlot && book[member.Slot].Obliged;

    [SuppressMessage(
        "Performance", "CA1822", Justification = "Callers ask the market's obligations, wherever those keep the answer")]
    public Counting CountingOf(Member maker, Book book) =>
        !IsObliged(maker, book) ? Counting.NotObliged : book[maker.Slot].Status switch
        {
            ProposalStatus.None => Counting.NoProposal,
            ProposalStatus.Suspended => Counting.Suspended,
            _ => book.Terms.Requirement.Judge(book, book[maker.Slot].Remaining),
        };

    /// <summary>The stricter reading of Art. 18.3, for the rulebook's switch.</summary>
    public static Rejection? CheckCounts(Member maker, Book book, in Proposal proposal)
    {
        var requirement = book.Terms.Requirement;
        var unit = book.Segment == Segment.BT ? "basis points" : "ticks";
        return requirement.Judge(book, proposal) != Counting.Counts && IsObliged(maker, book)
            ? new(
                Reason.NotCounting,
                $"Your proposals in {book.Instrument.Isin} must be within {requirement.MaxTicks} {unit}"
                + $" and for at least {requirement.MinSize} euros (Annex G).")
            : null;
    }

    /// <summary>The day so far, supposing that the instrument stays as it is, halted or not, until the close.</summary>
    public ObligationResult ResultOf(Member maker, Book book)
    {
        var clock = book[maker.Slot].Clock;
        return new(maker.Code, book.Instrument.Isin, Required(book), clock.Read(market.Day.TradingTime), clock.Credited);
    }

    /// <summary>The trading time that the day still has for quoting an instrument.</summary>
    public TimeSpan TimeLeft(Book book) => book.Terms.Stopped is null ? market.Day.TradingTimeLeft : TimeSpan.Zero;

    public IEnumerable<(Member Maker, Book Book)> All() =>
        from book in market.Listings.All
        from maker in market.Members.Makers
        where IsObliged(maker, book)
        select (maker, book);

    /// <summary>Marks in each slot whether its maker must quote today. A kill switch frees no maker from that.</summary>
    public void Derive()
    {
        var today = market.Day.Date;
        var onHoliday = market.Holidays.On(today).Select(holiday => holiday.Country).ToHashSet();
        var waived = Waivers.All.Where(waiver => waiver.Period.Covers(today))
            .Select(waiver => (waiver.Participant, waiver.Isin)).ToHashSet();
        var atWork = market.Members.Makers.Select(maker => market.Day.IsTradingDay && maker.Status == MemberStatus.Active
            && !onHoliday.Contains(maker.Participant.Country) && !waived.Contains((maker.Code, null))).ToList();

        foreach (var book in market.Listings.All)
        {
            var (isin, standing) = (book.Instrument.Isin, market.Listings.Lifecycle.Of(book));
            var isDue = book.Terms.Requirement.Exists && standing.Excluded is null && !(standing.ObligedFrom > today);
            var assigned = Assignments.MakersOn(today, isin);
            foreach (var maker in market.Members.Makers)
            {
                book[maker.Slot].Obliged = isDue && atWork[maker.Slot] && maker.IsMakerIn(book.Segment)
                    && (book.Instrument.Class == InstrumentClass.Benchmark || assigned.Contains(maker.Code))
                    && !waived.Contains((maker.Code, isin));
            }
        }
    }

    /// <summary>Judges a book's proposals anew, since its terms may have changed.</summary>
    public void Refresh(Book book)
    {
        var time = market.Day.TradingTime;
        if (book.Number == availability.Count)
        {
            availability.Add(default);
        }

        var open = availability[book.Number];
        open.Set(book.Terms.Stopped is null, time);
        availability[book.Number] = open;

        for (var maker = 0; maker < book.Slots.Length; maker++)
        {
            // A suspended proposal's clock marks the start of its gap, and must stay there.
            ref var slot = ref book[maker];
            if (slot.Status == ProposalStatus.Live)
            {
                slot.Clock.Set(book.Terms.Requirement.IsMetBy(book, slot), time);
            }
        }
    }

    public void StartDay()
    {
        Waivers.StartDay();
        Assignments.StartDay();
        Warnings.StartDay();
        foreach (var book in market.Listings.All)
        {
            availability[book.Number] = default;
            for (var maker = 0; maker < book.Slots.Length; maker++)
            {
                book[maker].Clock = default;
            }
        }
    }

    public State Capture() => new(
        [.. availability], Assignments.All, Assignments.Drawn, Waivers.All, Waivers.LastId,
        market.Holidays.All, Warnings.Capture());

    public void Restore(State state)
    {
        availability.AddRange(state.Availability);
        (Assignments.All, Assignments.Drawn) = (state.Assignments, state.Drawn);
        (Waivers.All, Waivers.LastId, market.Holidays.All) = (state.Waivers, state.LastWaiver, state.Holidays);
        Warnings.Restore(state.Warnings);
    }

    // The five hours shrink in proportion to the part of a normal trading period that is lost, whatever the cause.
    private TimeSpan Required(Book book)
    {
        var (rules, open) = (market.Rules, availability[book.Number]);
        var period = rules.Close - rules.PreliminaryStart;
        var available = open.Read(market.Day.TradingTime + market.Day.TradingTimeLeft);
        var whole = TimeSpan.FromSeconds(rules.QuotingSeconds);
        return new((long)((Int128)whole.Ticks * Math.Min(available.Ticks, period.Ticks) / period.Ticks));
    }

    internal sealed record State(
        ImmutableArray<QuotingClock> Availability,
        ImmutableSortedDictionary<string, ImmutableArray<Assignment>> Assignments,
        DateOnly Drawn,
        ImmutableArray<Waiver> Waivers,
        int LastWaiver,
        ImmutableArray<Holiday> Holidays,
        QuotingWarnings.State Warnings);
}
