namespace Medip.Engine;

/// <summary>A maker's firm bid and offer (Art. 18.2).</summary>
internal readonly record struct Proposal(Price Bid, Quantity BidQuantity, Price Offer, Quantity OfferQuantity);
