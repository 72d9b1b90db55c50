using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>One wording for the events of the engine and of the reference, so that a difference can be read.</summary>
internal static class EventText
{
    public static string Proposal(
        string maker, string isin, ProposalCause cause, ProposalStatus status, Counting counting,
        (long Left, long Price) bid, (long Left, long Price) offer) =>
        $"proposal {cause} {maker} {isin} {status} {counting} {(bid.Left > 0 ? bid : "-")} {(offer.Left > 0 ? offer : "-")}";

    public static string Trade(
        long id, string isin, string buyer, string seller, Side side, TradeOrigin origin, long size, long price) =>
        $"trade {origin} {id} {isin} {buyer} from {seller}, {side} the aggressor, {size} at {price}";

    public static string Asked(long request, string maker, string taker, long size, long price) =>
        $"asked {request} {maker} by {taker}, {size} at {price}";

    public static string Ended(long request, ConsentResult result, long? trade) => $"consent {result} {request} {trade}";

    public static string Obligation(ObligationResult result) => $"obligation {result}";

    public static IEnumerable<string> Of(Fact fact) => fact switch
    {
        ProposalChanged { Remaining: var left } change =>
        [
            Proposal(
                change.Maker, change.Isin, change.Cause, change.Status, change.Counting,
                (left.BidQuantity.Euros, left.Bid.Millionths), (left.OfferQuantity.Euros, left.Offer.Millionths)),
        ],
        TradeRegistered trade =>
        [
            Trade(
                trade.TradeId, trade.Isin, trade.Buyer.Code, trade.Seller.Code, trade.Aggressor, trade.Origin, trade.Quantity,
                Price.Of(trade.Level).Millionths),
        ],
        ConsentRequested asked =>
            [Asked(asked.RequestId, asked.Maker, asked.Taker, asked.Quantity, Price.Of(asked.Level).Millionths)],
        ConsentEnded ended => [Ended(ended.RequestId, ended.Result, ended.TradeId)],
        DayClosed closed => closed.Obligations.Select(Obligation),
        _ => [],
    };
}
