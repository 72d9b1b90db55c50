using Medip.V1;

namespace Medip.Screens;

/// <summary>A proposal as it is being typed.</summary>
internal sealed record Draft(string BidSize, string Bid, string Offer, string OfferSize)
{
    /// <summary>What stands in the book or, for a side that does not, the smallest size that meets the obligation.</summary>
    public static Draft Of(ProposalState? own, Listing listing, Figures figures)
    {
        return new(
            Size(own?.BidQuantity), figures.Typed(own?.Bid ?? ""), figures.Typed(own?.Offer ?? ""), Size(own?.OfferQuantity));

        string Size(long? remaining) =>
            figures.TypedMillions(
                remaining > 0 ? remaining.Value : Math.Max(listing.MinimumQuantity, listing.ObligationQuantity));
    }

    /// <summary>Whether a bid and an offer would meet other makers' prices. The maker's own leave the book first.</summary>
    public static bool Crosses(string bid, string offer, Listing listing, InstrumentPrices prices, ProposalState? own)
    {
        var live = own?.Status == ProposalStatus.Live ? own : null;
        return (bid != "" && Others(prices.Offers, live?.Offer).Any(level => listing.Spread(bid, level.Quote) <= 0))
            || (offer != "" && Others(prices.Bids, live?.Bid).Any(level => listing.Spread(level.Quote, offer) <= 0));

        static IEnumerable<PriceLevel> Others(IEnumerable<PriceLevel> levels, string? ownQuote) =>
            levels.Where(level => level.Proposals > 1 || level.Quote != ownQuote);
    }

    /// <summary>Null unless all four are numbers.</summary>
    public ProposeRequest? Read(string isin, Figures figures) =>
        (figures.ReadMillions(BidSize), figures.Read(Bid), figures.Read(Offer), figures.ReadMillions(OfferSize))
            is ({ } bidQuantity, { } bid, { } offer, { } offerQuantity)
            ? new() { Isin = isin, Bid = bid, BidQuantity = bidQuantity, Offer = offer, OfferQuantity = offerQuantity }
            : null;
}
