using Medip.V1;

namespace Medip.Screens;

/// <summary>The instruments and their prices, as one page last heard of them.</summary>
internal sealed class Board
{
    private static readonly InstrumentPrices Empty = new();

    private readonly Dictionary<string, InstrumentPrices> prices = [];
    private Dictionary<string, Listing> byIsin = [];

    public MarketStatus Status { get; set; } = new();

    /// <summary>By segment, then maturity.</summary>
    public IReadOnlyList<Listing> Listings { get; private set; } = [];

    /// <summary>Goes up with every change of price.</summary>
    public long Version { get; private set; }

    public InstrumentPrices this[Listing listing] => prices.GetValueOrDefault(listing.Instrument.Isin, Empty);

    public Listing? Find(string isin) => byIsin.GetValueOrDefault(isin);

    public string NameOf(string isin) => Find(isin)?.Name ?? isin;

    public IEnumerable<(string, string)> Choices(Func<Listing, bool>? only = null) =>
        Listings.Where(only ?? (_ => true)).Select(listing => (listing.Isin, listing.Name));

    public void List(IEnumerable<Listing> listings)
    {
        Listings = [.. listings.OrderBy(listing => listing.Segment)
            .ThenBy(listing => listing.Instrument.Maturity, StringComparer.Ordinal)];
        byIsin = Listings.ToDictionary(listing => listing.Instrument.Isin);
    }

    public void Apply(SubscribeResponse update)
    {
        if (update.Snapshot)
        {
            prices.Clear();
        }

        foreach (var instrument in update.Instruments)
        {
            prices[instrument.Isin] = instrument;
        }

        Version += update.Snapshot || update.Instruments.Count > 0 ? 1 : 0;
        Status = update.Status;
    }
}
