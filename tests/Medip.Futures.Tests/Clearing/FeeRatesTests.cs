namespace Medip.Futures.Tests;

public sealed class FeeRatesTests
{
    [Theory]
    [InlineData("BCP", "BO26", "BD26", 20, 8)]
    [InlineData("PSI20", "IO26", "ID26", 110, 70)]
    public void Both_legs_of_a_roll_over_pay_its_fee_instead_of_the_trades(
        string id, string near, string far, int trade, int roll)
    {
        var market = new Scenario(id, "2026-10-05 09:00").Trade("A", "B", near, 5, 1).At("2026-10-06 09:00");
        Assert.Equal(5 * trade / 100m, market.Statement("A").Fees.Total);

        market.Trade("B", "A", near, 3, 1).Trade("A", "B", far, 4, 1).At("2026-10-07");

        Assert.All(["A", "B"], member =>
            Assert.Equal(new FeesDue(trade / 100m, 3, 6 * roll / 100m, 0, 0, 0), market.Statement(member).Fees));
    }

    [Fact]
    public void Neither_a_new_spread_nor_a_move_to_an_earlier_month_is_a_roll_over()
    {
        var market = new Scenario("BCP", "2026-10-05 09:00").Trade("A", "B", "BD26", 5, 1).At("2026-10-06 09:00");

        market.Trade("C", "A", "BD26", 5, 1).Trade("A", "C", "BO26", 5, 1).At("2026-10-07");

        Assert.Equal((2.00m, 2.00m), (market.Statement("A").Fees.Total, market.Statement("C").Fees.Total));
    }

    [Fact]
    public void Full_members_and_institutions_pay_at_most_75_per_cent()
    {
        var market = new Scenario("IBOV", "2026-10-05 10:00").Do(new SetReducedFees("A", true)).Trade("A", "B", "INDZ26", 1, 5)
            .At("2026-10-06");

        // Three quarters of 2.02 are 1.515.
        Assert.Equal((1.51m, 2.02m), (market.Statement("A").Fees.Total, market.Statement("B").Fees.Total));
    }
}
