using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Lists instruments, or replaces their details: all of them or none.</summary>
[Stored("add_instruments")]
internal sealed record AddInstruments(ImmutableArray<Instrument> Instruments) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Listings.Add(Instruments);
}

/// <summary>An instrument was listed, or its details changed.</summary>
[Stored("instrument_changed")]
internal sealed record InstrumentChanged(Instrument Instrument) : Fact;

/// <summary>The instruments and their books, in listing order (Art. 15).</summary>
internal sealed class Listings(Market market)
{
    public const int Capacity = 10_000;

    public static readonly Rejection Unknown = new(Reason.UnknownInstrument, "No instrument with that ISIN is listed.");

    private readonly List<Book> books = [];
    private readonly Dictionary<string, Book> byIsin = [];

    public Lifecycle Lifecycle { get; } = new(market);

    public QuarterlyReview Review { get; } = new(market);

    public IReadOnlyList<Book> All => books;

    /// <summary>The same, for loops that must not allocate.</summary>
    public ReadOnlySpan<Book> Books => CollectionsMarshal.AsSpan(books);

    public Book this[int number] => books[number];

    public Book? Find(string isin) => byIsin.GetValueOrDefault(isin);

    public Rejection? Check(ImmutableArray<Instrument> instruments)
    {
        HashSet<string> isins = [];
        foreach (var instrument in instruments)
        {
            if (instrument.Problem() is { } problem)
            {
                return new(Reason.InvalidValue, $"Instrument {isins.Count + 1}: {problem}");
            }

            if (!isins.Add(instrument.Isin))
            {
                return new(Reason.AlreadyExists, $"{instrument.Isin} is given twice.");
            }

            if (Find(instrument.Isin) is { } book
                && CheckChange(book, instrument.Terms with { Fixings = book.Instrument.Terms.Fixings }) is { } rejection)
            {
                return rejection;
            }
        }

        return books.Count + isins.Count(isin => Find(isin) is null) > Capacity
            ? new(Reason.LimitReached, $"The venue holds at most {Capacity} instruments.")
            : null;
    }

    public Rejection? Add(ImmutableArray<Instrument> instruments)
    {
        if (Check(instruments) is { } rejection)
        {
            return rejection;
        }

        foreach (var instrument in instruments)
        {
            // Fixings have a command of their own, and outlive a change of details.
            var before = Find(instrument.Isin)?.Instrument;
            var fixings = before?.Terms.Fixings ?? instrument.Terms.Fixings;
            Change(instrument with { Terms = instrument.Terms with { Fixings = fixings } });

            // Loading the same file again must not undo a rotation.
            if (instrument is { Class: InstrumentClass.Liquid, Makers.IsEmpty: false }
                && (before?.Class != instrument.Class || !before.Makers.SequenceEqual(instrument.Makers)))
            {
                market.Obligations.Assignments.Adopt(instrument);
            }
        }

        market.Refresh();
        return null;
    }

    /// <summary>Stores an instrument that has been checked. The caller refreshes the market.</summary>
    public Book Change(Instrument instrument)
    {
        var book = Put(instrument);
        market.Record(new InstrumentChanged(instrument));
        return book;
    }

    public void StartDay()
    {
        Lifecycle.StartDay();
        Review.StartDay();
    }

    public ImmutableArray<BookState> Capture() => [.. books.Select(BookState.Of)];

    public void Restore(ImmutableArray<BookState> state)
    {
        foreach (var book in state)
        {
            book.RestoreTo(Put(book.Instrument), market.Members.Makers.Count);
        }
    }

    // Proposals and today's trades were priced on the old terms.
    private Rejection? CheckChange(Book book, BondTerms terms) =>
        terms.Type != book.Instrument.Terms.Type
            ? new(
                Reason.InvalidValue,
                $"{book.Instrument.Isin} is listed as {book.Instrument.Terms.Type}, and its type cannot change.")
        : terms != book.Instrument.Terms
            && (market.Trades.HasTraded(book) || book.Slots.ToArray().Any(slot => slot.Status != ProposalStatus.None))
            ? new(
                Reason.OutOfOrder,
                $"{book.Instrument.Isin} has proposals or has traded today. Change its terms before a day's trading starts.")
        : null;

    private Book Put(Instrument instrument)
    {
        if (!byIsin.TryGetValue(instrument.Isin, out var book))
        {
            books.Add(book = byIsin[instrument.Isin] = new Book(books.Count, instrument));
        }

        book.Instrument = instrument;
        return book;
    }
}
