namespace Medip.PostTrade.Tests;

public class TurnoverTests
{
    [Fact]
    public void It_sums_the_standing_trades_of_each_day_and_kind_with_the_anomalous_ones()
    {
        using var register = RegisterOf(Bill(1), Bond(2), Bond(3), Bond(4), Cancelled(4), Marked(3), Bond(5, day: 23));

        Assert.Equal(
            ["date,type,trades,volume,amount", "2026-12-21,OT,2,5000000,4743904.10", "2026-12-21,BT,1,20000000,19617609.20"],
            Turnover.Of(register, Day(21), Day(22)).Lines());
    }
}
