using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class TradingTermsTests
{
    [Theory]
    [InlineData(Bond, 5)]
    [InlineData(LiquidBond, 2.5)]
    [InlineData(OtherBond, 2.5)]
    [InlineData(null, 10)]
    public void Each_side_must_meet_the_minimum_of_Annex_C(string? bond, decimal minimum)
    {
        var day = new Scenario();
        var (isin, bid, offer) = bond is null ? (Bill, 2.02m, 2m) : (bond, 99m, 100m);

        Assert.Equal(Reason.BelowMinimum, day.Propose("MM1", isin, minimum - 0.1m, bid, offer, minimum)?.Reason);
        Assert.Equal(Reason.BelowMinimum, day.Propose("MM1", isin, minimum, bid, offer, minimum - 0.1m)?.Reason);
        Assert.Null(day.Propose("MM1", isin, minimum, bid, offer, minimum));
    }

    [Theory]
    [InlineData(10, 99.995, 100, 10, Reason.OffStep)]
    [InlineData(10, 99, 100.000001, 10, Reason.OffStep)]
    [InlineData(10.05, 99, 100, 10, Reason.OffStep)]
    [InlineData(10, 99, 100, 10.000001, Reason.OffStep)]
    [InlineData(0, 99, 100, 10, Reason.BelowMinimum)]
    [InlineData(10, 99, 100, -10, Reason.BelowMinimum)]
    [InlineData(50_000.1, 99, 100, 10, Reason.AboveMaximum)]
    [InlineData(10, 99, 100, 50_000.1, Reason.AboveMaximum)]
    [InlineData(10, 0, 100, 10, Reason.OutOfRange)]
    [InlineData(10, 99, 1000.01, 10, Reason.OutOfRange)]
    [InlineData(50_000, 0.01, 1000, 50_000, null)]
    internal void A_bond_has_steps_and_bounds(decimal bidSize, decimal bid, decimal offer, decimal offerSize, Reason? expected) =>
        Assert.Equal(expected, new Scenario().Propose("MM1", Bond, bidSize, bid, offer, offerSize)?.Reason);

    [Theory]
    [InlineData(0.001, 0, null)]
    [InlineData(-0.499, -0.501, null)]
    [InlineData(100, -20, null)]
    [InlineData(-0.4995, -0.501, Reason.OffStep)]
    [InlineData(2.001, 2.0005, Reason.OffStep)]
    [InlineData(100.001, 2, Reason.OutOfRange)]
    [InlineData(2, -20.001, Reason.OutOfRange)]
    internal void A_yield_has_a_finer_step_and_may_be_zero_or_negative(decimal bid, decimal offer, Reason? expected) =>
        Assert.Equal(expected, new Scenario().Propose("MM1", Bill, 10, bid, offer, 10)?.Reason);

    [Fact]
    public void The_steps_are_settings()
    {
        var day = new Scenario(rules: new() { PriceStep = 0.005m, QuantityStep = 3_000_000 });

        Assert.Null(day.Propose("MM1", Bond, 6, 99.995m, 100, 6));
        Assert.Equal(Reason.OffStep, day.Propose("MM1", Bond, 5, 99.995m, 100, 6)?.Reason);
    }

    // Thursday's trades settle on Tuesday the 6th for a bond, and on Monday the 5th for a bill.
    [Theory]
    [InlineData(false, 6, Reason.Matured)]
    [InlineData(false, 7, null)]
    [InlineData(true, 5, Reason.Matured)]
    [InlineData(true, 6, null)]
    internal void Trading_stops_once_settlement_would_reach_maturity(bool bill, int dayOfMaturity, Reason? expected)
    {
        var (day, isin, maturity) = (new Scenario(), IsinOf(1), new DateOnly(2026, 10, dayOfMaturity));
        day.Must(new AddInstruments(
            [bill ? NewBill(isin, InstrumentClass.Other, maturity) : NewBond(isin, InstrumentClass.Other, maturity)]));

        Assert.Equal(expected, day.Propose("MM1", isin, 10, bill ? 3 : 99, bill ? 2 : 100, 10)?.Reason);
        Assert.Equal(expected, day.Accept("D1", isin, Side.Buy, 10, 50).Rejection?.Reason);
    }
}
