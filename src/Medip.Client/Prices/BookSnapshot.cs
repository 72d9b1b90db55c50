using System.Collections.Immutable;
using Medip.V1;

namespace Medip.Client;

/// <summary>The market at one moment. It never changes, so any thread may keep it.</summary>
public sealed class BookSnapshot
{
    private readonly ImmutableList<InstrumentBook> instruments;
    private readonly ImmutableDictionary<string, int> places;

    private BookSnapshot(
        MarketStatus status, ImmutableList<InstrumentBook> instruments, ImmutableDictionary<string, int> places, bool stale) =>
        (Status, this.instruments, this.places, IsStale) = (status, instruments, places, stale);

    /// <summary>The connection was lost or silent: these are the last prices known, not the market's.</summary>
    public bool IsStale { get; }

    /// <summary>The venue's time, phase and halts. Do not change it.</summary>
    public MarketStatus Status { get; }

    /// <summary>In listing order.</summary>
    public IReadOnlyList<InstrumentBook> Instruments => instruments;

    /// <summary>Null if the instrument is not subscribed to, or not the caller's to see.</summary>
    public InstrumentBook? Find(string isin) => places.TryGetValue(isin, out var place) ? instruments[place] : null;

    internal static BookSnapshot After(BookSnapshot? before, SubscribeResponse update)
    {
        var (instruments, places) = before is null || update.Snapshot
            ? (ImmutableList<InstrumentBook>.Empty, ImmutableDictionary<string, int>.Empty)
            : (before.instruments, before.places);
        foreach (var prices in update.Instruments)
        {
            (instruments, places) = places.TryGetValue(prices.Isin, out var place)
                ? (instruments.SetItem(place, new(prices)), places)
                : (instruments.Add(new(prices)), places.Add(prices.Isin, instruments.Count));
        }

        return new(update.Status, instruments, places, stale: false);
    }

    internal BookSnapshot Stale() => new(Status, instruments, places, stale: true);
}
