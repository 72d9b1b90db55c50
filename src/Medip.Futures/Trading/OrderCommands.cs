using Medip.Primitives;

namespace Medip.Futures;

/// <summary>A member's command. Each is harmless when sent twice.</summary>
internal abstract record OrderCommand : FuturesCommand;

/// <param name="Id">The member's own, unique for the day. An exact repeat is accepted and changes nothing.</param>
/// <param name="ImmediateOrCancel">What does not trade at once is cancelled; otherwise it rests until the close.</param>
[Stored("futures_place_order")]
internal sealed record PlaceOrder(
    string Id, string Month, Side Side, long Quantity, decimal Price, bool ImmediateOrCancel = false)
    : OrderCommand
{
    public override Rejection? ApplyTo(FuturesMarket market, Actor by) => market.Orders.Place(by.Name, this);
}

/// <summary>Changes what is given and keeps the rest.</summary>
/// <param name="Quantity">
/// The new total, fills included, so that neither a repeat nor a fill on the way adds to the order.
/// </param>
[Stored("futures_amend_order")]
internal sealed record AmendOrder(string Id, long? Quantity, decimal? Price) : OrderCommand
{
    public override Rejection? ApplyTo(FuturesMarket market, Actor by) => market.Orders.Amend(by.Name, this);
}

[Stored("futures_cancel_order")]
internal sealed record CancelOrder(string Id) : OrderCommand
{
    public override Rejection? ApplyTo(FuturesMarket market, Actor by) => market.Orders.Cancel(by.Name, Id);
}

[Stored("futures_cancel_all_orders")]
internal sealed record CancelAllOrders : OrderCommand
{
    public override Rejection? ApplyTo(FuturesMarket market, Actor by)
    {
        market.CancelResting(order => order.Member == by.Name, OrderEvent.CancelledByMember);
        return null;
    }
}
