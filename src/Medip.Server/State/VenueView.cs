using System.Collections.Immutable;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>What changes rarely, as of the last durable command, for any thread to read without going through the ring.</summary>
internal sealed class VenueView
{
    private readonly Dictionary<string, ListedInstrument> byIsin;
    private readonly Dictionary<string, Standing> standings;

    public VenueView(VenueState state)
    {
        var (market, day) = (state.Market, state.Market.Day);
        Revision = state.Revision;
        Instruments = [.. market.Listings.All.Select(book => ListedInstrument.Of(market, book))];
        byIsin = Instruments.ToDictionary(listed => listed.Instrument.Isin);
        Participants = [.. market.Members.All.Select(member => member.Participant)];
        standings = market.Members.All.ToDictionary(member => member.Code, member => member.Standing);
        Callers = new(state);
        Keys = state.Keys.All;
        Rules = market.Rules;
        (Date, Phase, IsHeld, IsTradingDay, NextChange, Halts) =
            (day.Date, day.Phase, day.IsHeld, day.IsTradingDay, day.NextChange, market.Halts.InForce);
    }

    public long Revision { get; }

    /// <summary>By number.</summary>
    public ImmutableArray<ListedInstrument> Instruments { get; }

    /// <summary>By number.</summary>
    public ImmutableArray<Participant> Participants { get; }

    public Callers Callers { get; }

    public ImmutableArray<Key> Keys { get; }

    public Rulebook Rules { get; }

    public DateOnly Date { get; }

    public Phase Phase { get; }

    public bool IsHeld { get; }

    public bool IsTradingDay { get; }

    public Instant? NextChange { get; }

    public ImmutableArray<HaltScope> Halts { get; }

    public ListedInstrument? Find(string isin) => byIsin.GetValueOrDefault(isin);

    /// <summary>The directory's entry for one of <see cref="Participants"/>.</summary>
    public V1.Participant Entry(Participant participant, Caller reader) =>
        participant.ToWire(standings[participant.Code], Date, reader);

    /// <summary>
    /// As <see cref="Caller.Subject"/>, but a mistyped code is refused, where it would otherwise match nothing.
    /// </summary>
    public string? Subject(Caller caller, string asked) => caller.Subject(asked) is not { } code ? null
        : standings.ContainsKey(code) ? code
        : throw new RejectedException(Membership.Unknown);

    /// <exception cref="RejectedException">It is not listed, or is outside the caller's segments.</exception>
    public ListedInstrument Visible(string isin, Caller caller)
    {
        var listed = Find(Fields.Required("isin", isin)) ?? throw new RejectedException(Listings.Unknown);
        return caller.Sees(listed.Instrument.Segment)
            ? listed
            : throw new RejectedException(
                Reason.NotPermitted, $"You have no role in the {listed.Instrument.Segment} segment (Art. 27.2).");
    }
}

internal sealed record ListedInstrument(int Number, Instrument Instrument, TradingTerms Terms)
{
    public ListingStatus Status { get; init; } = ListingStatus.Trading;

    public ListingStanding Standing { get; init; } = ListingStanding.Plain;

    /// <summary>Those assigned to it today.</summary>
    public ImmutableArray<string> Makers { get; init; } = [];

    public static ListedInstrument Of(Market market, Book book) => new(book.Number, book.Instrument, book.Terms)
    {
        Status = market.Listings.Lifecycle.StatusOf(book),
        Standing = market.Listings.Lifecycle.Of(book),
        Makers = market.Obligations.Assignments.MakersOn(market.Day.Date, book.Instrument.Isin),
    };
}
