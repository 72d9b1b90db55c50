using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// A trade of any day, with what it takes to tell those concerned. The engine keeps only today's trades, so a command about
/// any other brings this from the register.
/// </summary>
internal sealed record TradeReference(long Id, string Isin, string Buyer, string Seller)
{
    public static TradeReference To(TradeRegistered trade) => new(trade.TradeId, trade.Isin, trade.Buyer.Code, trade.Seller.Code);

    public static Rejection Unknown(long id) => new(Reason.NotFound, $"There is no trade {id}.");

    public bool HasParty(string code) => code == Buyer || code == Seller;
}
