namespace Medip.Futures.Tests;

public sealed class VariationTests
{
    [Fact]
    public void Todays_trades_run_from_their_price_and_carried_ones_from_yesterdays()
    {
        var market = new Scenario(Scenario.Supplied("IBOV") with { Size = 3 }, "2026-10-08 10:00")
            .Trade("A", "B", "INDZ26", 2, 130_000).Do(new SetDailyPrice("INDZ26", 130_100)).At("2026-10-09 10:00");
        Assert.Equal((100 * 3 * 2, -600), (market.Statement("A").Variation, market.Statement("B").Variation));

        market.Trade("A", "C", "INDZ26", 5, 129_000).Do(new SetDailyPrice("INDZ26", 129_500)).At("2026-10-10");

        Assert.Equal((-600 * 3 * 2) + (500 * 3 * 5), market.Statement("A").Variation);
        Assert.Equal(Scenario.Day("2026-10-13"), market.Statement("A").PaymentDate);
    }

    [Fact]
    public void A_day_trade_leaves_its_result_and_no_position()
    {
        var market = new Scenario("PSI20", "2026-10-05 09:00").Trade("A", "B", "ID26", 4, 8000).Trade("C", "A", "ID26", 4, 8010);

        var statement = market.At("2026-10-07").Statement("A");

        Assert.Equal((Scenario.Day("2026-10-05"), 40, 0, 40 - 8.80m),
            (statement.Date, statement.Variation, statement.Margin.Amount, statement.Net));
        Assert.Equal((4, 0), (statement.Lines[0].DayTraded, statement.Lines[0].Closing));
    }

    [Fact]
    public void The_odd_cent_comes_from_the_member_that_rounding_favoured_most()
    {
        var market = new Scenario(Scenario.Supplied("BCP") with { Size = 103.5856m }, "2026-10-05 09:00")
            .Trade("A", "C", "BD26", 1, 0.50m).Trade("B", "C", "BD26", 3, 0.50m).Do(new SetDailyPrice("BD26", 0.51m))
            .At("2026-10-06");

        // Exactly 1.035856, 3.107568 and -4.143424, which round to 1.04, 3.11 and -4.14.
        Assert.Equal(
            [(1.03m, -0.01m), (3.11m, 0), (-4.14m, 0)],
            market.All<FuturesStatement>().Select(statement => (statement.Variation, statement.Lines[0].Rounding)));
    }
}
