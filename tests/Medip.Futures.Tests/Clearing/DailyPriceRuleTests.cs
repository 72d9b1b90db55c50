using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class DailyPriceRuleTests
{
    [Fact]
    public void It_is_the_weighted_mean_of_the_last_twelve_trades()
    {
        var market = new Scenario("PSI20", "2026-10-05 09:00").Trade("A", "B", "ID26", 500, 7000)
            .Trade("A", "B", "ID26", 9, 8100);
        for (var count = 0; count < 11; count++)
        {
            market.Trade("A", "B", "ID26", 1, 8000);
        }

        Assert.Equal((8045, PriceSource.LastTrades), market.At("2026-10-05 18:00").PriceOf("ID26"));
    }

    [Fact]
    public void With_fewer_it_uses_those_there_are_and_with_none_it_stays()
    {
        var market = new Scenario("BCP", "2026-10-05 09:00").Trade("A", "B", "BD26", 1, 0.54m).Trade("A", "B", "BD26", 1, 0.55m);

        Assert.Equal((0.55m, PriceSource.LastTrades), market.At("2026-10-05 18:00").PriceOf("BD26"));
        Assert.Equal((0.55m, PriceSource.Unchanged), market.At("2026-10-06 18:00").PriceOf("BD26"));
        Assert.Equal((0.60m, PriceSource.LastTrades), market.At("2026-10-07 09:00").Trade("A", "B", "BD26", 1, 0.6m)
            .At("2026-10-08").PriceOf("BD26"));
    }

    [Fact]
    public void The_operator_sets_the_Ibovespas_and_is_told_if_it_was_missing()
    {
        var market = new Scenario("IBOV", "2026-10-05 10:00").Trade("A", "B", "INDZ26", 1, 130_000);

        market.At("2026-10-05 19:00").Do(new SetDailyPrice("INDZ26", 130_500)).At("2026-10-05 19:30");
        Assert.Equal((130_500, PriceSource.Operator), market.PriceOf("INDZ26"));
        Assert.Equal(Reason.TooLate, market.Try(new SetDailyPrice("INDZ26", 130_000))?.Reason);

        market.At("2026-10-06 19:30");
        Assert.Equal((130_500, PriceSource.Unchanged), market.PriceOf("INDZ26"));
        Assert.Single(market.All<Notice>(), notice => notice.Topic == "futures_price_missing");
    }
}
