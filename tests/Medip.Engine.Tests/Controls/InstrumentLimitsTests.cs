using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class InstrumentLimitsTests
{
    private readonly Scenario day = new();

    [Fact]
    public void The_collar_includes_its_bounds_for_proposals_and_acceptances()
    {
        day.Must(new SetLimits(Bond, new(98, 102)));
        day.At("2026-10-02 09:00").Reload();

        Assert.Null(day.Propose("MM1", Bond, 10, 98, 102, 10));
        Assert.Equal(Reason.OutsidePriceLimit, day.Propose("MM1", Bond, 10, 97.99m, 102, 10)?.Reason);
        Assert.Equal(Reason.OutsidePriceLimit, day.Propose("MM1", Bond, 10, 98, 102.01m, 10)?.Reason);
        Assert.Equal(Reason.OutsidePriceLimit, day.Accept("D1", Bond, Side.Buy, 5, 102.01m).Rejection?.Reason);
        Assert.Equal(Reason.OutsidePriceLimit, day.Accept("D1", Bond, Side.Sell, 5, 97.99m).Rejection?.Reason);
        Assert.Equal(1, day.Accept("D1", Bond, Side.Buy, 5, 102).Trades);
        Assert.Null(day.Propose("MM1", OtherBond, 10, 50, 150, 10));
    }

    [Fact]
    public void A_bill_has_its_collar_in_yield()
    {
        day.Must(new SetLimits(Bill, new(Lowest: -0.5m)));

        Assert.Null(day.Propose("MM1", Bill, 10, 50, -0.5m, 10));
        Assert.Equal(Reason.OutsidePriceLimit, day.Propose("MM1", Bill, 10, 2, -0.501m, 10)?.Reason);
    }

    [Fact]
    public void The_maximum_quantity_includes_its_bound()
    {
        day.Must(new SetLimits(Bond, new(MaxQuantity: 50_000_000)));

        Assert.Null(day.Propose("MM1", Bond, 50, 99, 100, 50));
        Assert.Equal(Reason.AboveMaximum, day.Propose("MM1", Bond, 50, 99, 100, 50.1m)?.Reason);
        Assert.Equal(Reason.AboveMaximum, day.Accept("D1", Bond, Side.Buy, 50.1m, 100).Rejection?.Reason);
        Assert.Equal(1, day.Accept("D1", Bond, Side.Buy, 50, 100).Trades);
    }

    [Fact]
    public void New_limits_withdraw_the_live_and_suspended_proposals_outside_them()
    {
        day.Propose("MM1", Bond, 10, 97, 100, 10);
        day.Propose("MM2", Bond, 10, 99, 103, 10);
        day.Suspend("MM2", Bond);
        day.Propose("MM3", Bond, 60, 99, 101, 10);
        day.Propose("MM4", Bond, 10, 99.5m, 101, 10);
        day.Accept("D1", Bond, Side.Sell, 10, 99.5m);
        day.Forget();

        day.Must(new SetLimits(Bond, new(99.6m, 102, 50_000_000)));

        Assert.Equal(
            [("MM1", ProposalCause.OutsideLimits), ("MM2", ProposalCause.OutsideLimits), ("MM3", ProposalCause.OutsideLimits)],
            day.All<ProposalChanged>().Select(change => (change.Maker, change.Cause)));
        Assert.Equal(ProposalStatus.Live, day.StatusOf("MM4", Bond));
        var notice = day.Notices("limits").Single();
        Assert.Equal($"The limits of {Bond}: lowest price 99.6, highest price 102, at most 50,000,000 euros.", notice.Text);
        Assert.DoesNotContain("BTONLY", notice.To);
    }

    [Fact]
    public void Limits_are_off_once_cleared()
    {
        day.Must(new SetLimits(Bond, new(98, 102, 10_000_000)));
        day.Must(new SetLimits(Bond, TradingLimits.None));

        Assert.Null(day.Propose("MM1", Bond, 900, 50, 150, 900));
    }

    [Fact]
    public void Limits_that_leave_no_room_to_quote_are_rejected()
    {
        Assert.Equal(Reason.UnknownInstrument, day.Execute(new SetLimits(IsinOf(9), new(98, 102)))?.Reason);
        Assert.Equal(Reason.InvalidValue, day.Execute(new SetLimits(Bond, new(100, 100)))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new SetLimits(Bond, new(0, 100)))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new SetLimits(Bill, new(0, 101)))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new SetLimits(Bond, new(MaxQuantity: 9_999_999)))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new SetLimits(Bond, new(MaxQuantity: long.MaxValue)))?.Reason);
        Assert.Empty(day.Facts);
    }
}
