using Medip.V1;

namespace Medip.Client;

/// <summary>A maker's firm bid and offer. It replaces the maker's last in the instrument.</summary>
/// <param name="Isin">The instrument.</param>
/// <param name="Bid">Below the offer; for a bill, a yield above the offer's.</param>
/// <param name="BidQuantity">How much the maker will buy.</param>
/// <param name="Offer">The price or yield at which the maker will sell.</param>
/// <param name="OfferQuantity">How much the maker will sell.</param>
public sealed record Proposal(string Isin, Price Bid, Quantity BidQuantity, Price Offer, Quantity OfferQuantity)
{
    /// <summary>The API's message.</summary>
    public ProposeRequest ToRequest() => new()
    {
        Isin = Isin,
        Bid = Bid.ToString(),
        BidQuantity = BidQuantity.Euros,
        Offer = Offer.ToString(),
        OfferQuantity = OfferQuantity.Euros,
    };
}
