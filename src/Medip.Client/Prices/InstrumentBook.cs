using Medip.V1;

namespace Medip.Client;

/// <summary>
/// The market in one instrument at one moment. The same object stays in later snapshots until the instrument changes.
/// </summary>
public sealed class InstrumentBook
{
    internal InstrumentBook(InstrumentPrices prices) =>
        (Prices, Bids, Offers) = (prices, [.. prices.Bids.Select(Level)], [.. prices.Offers.Select(Level)]);

    /// <summary>The instrument.</summary>
    public string Isin => Prices.Isin;

    /// <summary>Best first; empty in the pre-market phase.</summary>
    public IReadOnlyList<BookLevel> Bids { get; }

    /// <summary>Best first; empty in the pre-market phase.</summary>
    public IReadOnlyList<BookLevel> Offers { get; }

    /// <summary>Null if nobody bids.</summary>
    public BookLevel? BestBid => Bids.Count > 0 ? Bids[0] : null;

    /// <summary>Null if nobody offers.</summary>
    public BookLevel? BestOffer => Offers.Count > 0 ? Offers[0] : null;

    /// <summary>As the venue sent it, with the last trade, the statistics and any halt. Do not change it.</summary>
    public InstrumentPrices Prices { get; }

    private static BookLevel Level(PriceLevel level) => new(
        Price.Parse(level.Quote),
        new(level.Quantity),
        level.Proposals,
        Price.TryParse(level.Equivalent, out var other) ? other : (Price?)null);
}
