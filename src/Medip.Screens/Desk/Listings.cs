using Medip.V1;

namespace Medip.Screens;

/// <summary>What the screens ask of an instrument and of its trades.</summary>
internal static class Listings
{
    extension(Listing listing)
    {
        public string Isin => listing.Instrument.Isin;

        public string Name => listing.Instrument.Description is { Length: > 0 } name ? name : listing.Isin;

        /// <summary>Quoted in yield, so that the lower figure is the higher price.</summary>
        public bool IsBill => listing.Segment == Segment.Bt;

        /// <summary>How far an offer is above a bid in price: in ticks or, for a bill, basis points.</summary>
        public decimal Spread(string bid, string offer) =>
            (Figures.Value(offer) - Figures.Value(bid)) * (listing.IsBill ? -100 : 100);

        /// <summary>Null for a floating-rate bond.</summary>
        public decimal? YieldAt(PriceLevel level) =>
            (listing.IsBill ? level.Quote : level.Equivalent) is { Length: > 0 } exact ? Figures.Value(exact) : null;
    }

    /// <summary>The trade's clean price or, for a bill, yield.</summary>
    public static string QuoteOf(this Board board, Trade trade) =>
        board.Find(trade.Isin) is { IsBill: true } ? trade.AnnualYield : trade.Price;

    public static string Describe(this Desk desk, HaltScope halt)
    {
        var T = desk.Words;
        return halt.HasMarket ? T["Whole market"] : halt.HasSegment ? T[halt.Segment] : desk.Board.NameOf(halt.Isin);
    }
}
