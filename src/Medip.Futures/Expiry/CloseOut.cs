using Medip.Primitives;

namespace Medip.Futures;

/// <summary>
/// Ends a month at any time (Ibovespa, item 12): the next clearing closes all its positions in cash at this price.
/// </summary>
[Stored("futures_close_out")]
internal sealed record CloseOut(string Month, decimal Price) : MonthCommand(Month)
{
    protected override Rejection? ApplyTo(ListedMonth month)
    {
        if ((month.IsLive ? month.CheckPrice(Price, onStep: false) : month.AlreadyFinal()) is { } rejection)
        {
            return rejection;
        }

        month.State = month.State with { Status = MonthStatus.AwaitingFinalPrice, Decision = new(PriceSource.CloseOut, Price) };
        month.Session.Market.Orders.CancelResting(month, _ => true, OrderEvent.ClosedOut);
        month.Session.Market.Announce(
            "futures_expiry",
            $"The operator has ended trading in {Month}. The next clearing closes all positions in cash at {Price}.");
        return null;
    }
}
