using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class OrderDeskTests
{
    private const string Month = "ID26";

    private readonly Scenario market = new("PSI20", "2026-10-05 09:00");

    [Fact]
    public void A_buyer_takes_the_lowest_offer_and_then_the_oldest()
    {
        market.Place("A", Month, Side.Sell, 5, 8001);
        market.Place("B", Month, Side.Sell, 5, 8000);
        market.Place("C", Month, Side.Sell, 5, 8000);
        market.Place("A", Month, Side.Sell, 5, 8002);

        market.Place("D", Month, Side.Buy, 17, 8001);

        Assert.Equal(["D buys 5 from B at 8000", "D buys 5 from C at 8000", "D buys 5 from A at 8001"], market.Trades);
        Assert.Equal([new DepthLevel(8001, 2, 1), new(8002, 5, 1)], market.Month(Month).Bids.Concat(market.Month(Month).Offers));
    }

    [Fact]
    public void A_seller_takes_the_highest_bid_and_then_the_oldest()
    {
        market.Place("A", Month, Side.Buy, 5, 7999);
        market.Place("B", Month, Side.Buy, 5, 8000);
        market.Place("C", Month, Side.Buy, 5, 8000);

        market.Place("D", Month, Side.Sell, 7, 7000);

        Assert.Equal(["B buys 5 from D at 8000", "C buys 2 from D at 8000"], market.Trades);
        Assert.Equal([new DepthLevel(8000, 3, 1), new(7999, 5, 1)], market.Month(Month).Bids.ToList());
    }

    [Fact]
    public void An_immediate_order_never_rests()
    {
        market.Place("A", Month, Side.Sell, 2, 8000);

        var order = market.Place("B", Month, Side.Buy, 5, 8000, immediate: true);

        Assert.Equal((2, OrderStatus.Cancelled, OrderEvent.NotFilledAtOnce), (order.Filled, order.Status, order.LastEvent));
        Assert.Empty(market.Month(Month).Bids);
    }

    [Theory]
    [InlineData(4, "A")]
    [InlineData(5, "A")]
    [InlineData(6, "B")]
    public void Only_a_larger_quantity_loses_its_place(long quantity, string first)
    {
        var order = market.Place("A", Month, Side.Sell, 5, 8000);
        market.Place("B", Month, Side.Sell, 5, 8000);

        market.Do(new AmendOrder(order.Id, quantity, null), "A").Place("C", Month, Side.Buy, 1, 8000);

        Assert.Equal([$"C buys 1 from {first} at 8000"], market.Trades);
    }

    [Fact]
    public void An_amendment_counts_what_is_filled_and_may_trade_but_only_once()
    {
        var order = market.Place("A", Month, Side.Sell, 5, 8000);
        market.Place("B", Month, Side.Buy, 3, 8000);
        market.Place("C", Month, Side.Buy, 9, 7990);
        Assert.Equal(Reason.TooLate, market.Try(new AmendOrder(order.Id, 3, null), "A")?.Reason);

        market.Do(new AmendOrder(order.Id, 7, 7990), "A").Do(new AmendOrder(order.Id, 7, 7990), "A");

        Assert.Equal(["B buys 3 from A at 8000", "C buys 4 from A at 7990"], market.Trades);
        Assert.Equal(Reason.TooLate, market.Try(new CancelOrder(order.Id), "A")?.Reason);
    }

    [Fact]
    public void Only_its_owner_cancels_an_order()
    {
        var order = market.Place("A", Month, Side.Sell, 5, 8000);
        var other = market.Place("B", Month, Side.Sell, 5, 8000);
        Assert.Equal(Reason.NotFound, market.Try(new CancelOrder(order.Id), "B")?.Reason);

        market.Do(new CancelAllOrders(), "B");
        Assert.Equal((OrderStatus.Resting, OrderStatus.Cancelled), (market.Now(order).Status, market.Now(other).Status));

        market.Do(new CancelOrder(order.Id), "A").Do(new CancelOrder(order.Id), "A");
        Assert.Empty(market.Month(Month).Offers);
    }

    [Fact]
    public void A_repeat_trades_nothing_more_even_after_a_restart_or_the_close()
    {
        var entry = new PlaceOrder("x", Month, Side.Buy, 2, 8000);
        market.Place("A", Month, Side.Sell, 9, 8000);

        market.Do(entry, "B").Do(entry with { Price = 8000.0m }, "B").Reload();
        market.Do(entry, "B").At("2026-10-05 23:59").Do(entry, "B");

        Assert.Single(market.Trades);
        Assert.Equal(Reason.DuplicateId, market.Try(entry with { Quantity = 3 }, "B")?.Reason);
        Assert.Empty(market.At("2026-10-06 00:00").Market.Capture().Orders.Orders);
    }

    [Fact]
    public void A_member_does_not_trade_with_itself()
    {
        var own = market.Place("A", Month, Side.Sell, 5, 8000);
        market.Place("B", Month, Side.Sell, 5, 8001);

        market.Place("A", Month, Side.Buy, 5, 8001);

        Assert.Equal(["A buys 5 from B at 8001"], market.Trades);
        Assert.Equal(OrderEvent.SelfTrade, market.Now(own).LastEvent);
    }

    [Fact]
    public void Orders_end_with_a_bar_a_restart_and_the_day()
    {
        var (barred, other) = (market.Place("A", Month, Side.Buy, 1, 8000), market.Place("B", Month, Side.Buy, 1, 8000));
        market.Barred.Add("A");
        market.Market.CancelOrdersOfBarred();
        market.Market.Restart();
        var last = market.Place("B", Month, Side.Buy, 1, 8000);
        Assert.Equal(Reason.Blocked, market.Refusal(Month, 8000, member: "A"));

        market.At("2026-10-05 16:35");

        Assert.Equal(
            [OrderEvent.MemberBarred, OrderEvent.Restart, OrderEvent.DayEnded],
            new[] { barred, other, last }.Select(order => market.Now(order).LastEvent));
    }

    [Fact]
    public void Bad_orders_are_refused_by_name()
    {
        Assert.Equal(Reason.OffStep, market.Refusal(Month, 8000.5m));
        Assert.Equal(Reason.OutOfRange, market.Refusal(Month, 0));
        Assert.Equal(Reason.OutOfRange, market.Refusal(Month, decimal.MaxValue));
        Assert.Equal(Reason.BelowMinimum, market.Refusal(Month, 8000, quantity: 0));
        Assert.Equal(Reason.AboveMaximum, market.Refusal(Month, 8000, quantity: 10_001));
        Assert.Equal(Reason.Matured, market.Refusal("I926", 8000));
        Assert.Equal(Reason.UnknownInstrument, market.Refusal("I127", 8000));
        Assert.Equal(Reason.UnknownInstrument, market.Refusal("IX26", 8000));
        Assert.Equal(Reason.UnknownParticipant, market.Refusal(Month, 8000, member: "Z"));
        Assert.Equal(Reason.MissingField, market.Try(new PlaceOrder("", Month, Side.Buy, 1, 8000), "A")?.Reason);
        Assert.Equal(Reason.NotPermitted, market.Try(new PlaceOrder("x", Month, Side.Buy, 1, 8000))?.Reason);
        Assert.Equal(Reason.NotPermitted, market.Try(new SetDailyPrice(Month, 8000), "A")?.Reason);
        Assert.Empty(market.All<FuturesOrderChanged>());
    }

    [Fact]
    public void A_member_has_only_so_many_resting_orders()
    {
        for (var count = 0; count < OrderDesk.MaxResting; count++)
        {
            market.Place("A", Month, Side.Buy, 1, 7000 + count);
        }

        Assert.Equal(Reason.LimitReached, market.Try(new PlaceOrder("x", Month, Side.Buy, 1, 8000), "A")?.Reason);
        Assert.Equal(OrderBook.Levels, market.Month(Month).Bids.Length);
    }
}
