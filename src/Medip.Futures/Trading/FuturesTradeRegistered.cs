using Medip.Primitives;

namespace Medip.Futures;

/// <summary>A futures trade as the register keeps it. Its ids are a series of their own, apart from the bond trades'.</summary>
/// <param name="Date">The trading day, in the contract's zone.</param>
/// <param name="BuyOrderId">The buyer's own id, which the seller must not see; and the other way about.</param>
[Stored("futures_trade_registered")]
internal sealed record FuturesTradeRegistered(
    long TradeId,
    string Contract,
    string Month,
    DateOnly Date,
    string Buyer,
    string Seller,
    Side Aggressor,
    long Quantity,
    decimal Price,
    decimal Size,
    string BuyOrderId,
    string SellOrderId) : Fact
{
    /// <summary>Trades at the resting order's price, and moves both positions.</summary>
    public static void Make(ListedMonth month, long id, Order aggressor, Order resting, long quantity)
    {
        var (buy, sell) = aggressor.Side == Side.Buy ? (aggressor, resting) : (resting, aggressor);
        var (state, market, price) = (month.State, month.Session.Market, resting.Price);
        month.State = state with
        {
            Today = state.Today.With(new(id, market.Now, price, quantity), month.Contract.DailyPrice.Trades),
            Positions = state.Positions
                .SetItem(buy.Member, state.Positions.GetValueOrDefault(buy.Member).After(quantity, price))
                .SetItem(sell.Member, state.Positions.GetValueOrDefault(sell.Member).After(-quantity, price)),
        };
        market.Record(new FuturesTradeRegistered(
            id, month.Contract.Id, month.Code, month.Session.Date, buy.Member, sell.Member, aggressor.Side, quantity, price,
            state.Size, buy.Id, sell.Id));
    }

    public override IEnumerable<string> Recipients() => [Buyer, Seller];

    public override long Fingerprint() => Figures.Fingerprint(TradeId, Quantity, Price, Size);
}
