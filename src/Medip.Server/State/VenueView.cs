using System.Collections.Immutable;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>What changes rarely, as of the last durable command, for any thread to read without going through the ring.</summary>
internal sealed class VenueView
{
    private readonly Dictionary<string, ListedInstrument> byIsin;

    public VenueView(VenueState state)
    {
        var (market, day) = (state.Market, state.Market.Day);
        Revision = state.Revision;
        Instruments = [.. market.Listings.All.Select(book => new ListedInstrument(book.Number, book.Instrument, book.Terms))];
        byIsin = Instruments.ToDictionary(listed => listed.Instrument.Isin);
        Participants = [.. market.Members.All.Select(member => member.Participant)];
        Callers = new(state);
        Keys = state.Keys.All;
        Rules = market.Rules;
        (Date, Phase, IsHeld, IsTradingDay, NextChange, Halts) = (day.Date, day.Phase, day.IsHeld, day.IsTradingDay, day.NextChange, market.Halts.InForce);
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

    /// <exception cref="RejectedException">It is not listed, or is outside the caller's segments.</exception>
    public ListedInstrument Visible(string isin, Caller caller)
    {
        var listed = Find(Fields.Required("isin", isin)) ?? throw new RejectedException(Listings.Unknown);
        return caller.Sees(listed.Instrument.Segment)
            ? listed
            : throw new RejectedException(Reason.NotPermitted, $"You have no role in the {listed.Instrument.Segment} segment (Art. 27.2).");
    }
}

internal sealed record ListedInstrument(int Number, Instrument Instrument, TradingTerms Terms);
