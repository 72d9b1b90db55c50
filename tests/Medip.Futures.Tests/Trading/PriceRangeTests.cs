using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class PriceRangeTests
{
    [Theory]
    [InlineData("BCP", "BD26", 55, 15)]
    [InlineData("PSI20", "ID26", 8000, 275)]
    public void An_order_outside_the_band_is_accepted_with_a_warning(string id, string month, int reference, int ticks)
    {
        var step = Scenario.Supplied(id).PriceStep;
        var market = new Scenario(id, "2026-10-05 09:00").Trade("A", "B", month, 1, reference * step).At("2026-10-06 09:00");

        Assert.Equal(
            [true, false, false, true],
            new[] { -ticks - 1, -ticks, ticks, ticks + 1 }
                .Select(away => market.Place("A", month, Side.Buy, 1, (reference + away) * step).Warning is not null));
    }

    [Fact]
    public void An_order_outside_the_daily_limit_is_rejected()
    {
        var market = new Scenario("IBOV", "2026-10-05 10:00").Do(new SetReferencePrice("INDZ26", 130_005));

        Assert.Equal(
            [Reason.OutsidePriceLimit, null, null, Reason.OutsidePriceLimit],
            new[] { 117_000, 117_005, 143_005, 143_010 }.Select(price => market.Refusal("INDZ26", price)));
    }

    [Theory]
    [InlineData("2026-10-07", false)]
    [InlineData("2026-10-08", true)] // The 12th is a holiday, so the three days are the 8th, 9th and 13th.
    [InlineData("2026-10-14", true)]
    public void The_front_month_has_no_limit_in_its_last_days(string date, bool lifted)
    {
        var market = new Scenario("IBOV", $"{date} 10:00")
            .Do(new SetReferencePrice("INDV26", 100_000)).Do(new SetReferencePrice("INDZ26", 100_000));

        Assert.Equal(lifted ? null : Reason.OutsidePriceLimit, market.Refusal("INDV26", 150_000));
        Assert.Equal(Reason.OutsidePriceLimit, market.Refusal("INDZ26", 150_000));
    }

    [Theory]
    [InlineData(null, 105_000)]
    [InlineData("INDZ26", 110_000)]
    public void A_change_of_limit_takes_thirty_minutes_notice(string? month, int othersHigh)
    {
        var market = new Scenario("IBOV", "2026-10-05 10:00")
            .Do(new SetReferencePrice("INDZ26", 100_000)).Do(new SetReferencePrice("INDG27", 100_000));

        market.Do(new ChangeDailyLimit("IBOV", month, 5));
        Assert.Contains("5% at 2026-10-05 10:30", market.All<Notice>().Last().Text, StringComparison.Ordinal);
        var order = market.At("2026-10-05 10:29:59").Place("A", "INDZ26", Side.Buy, 1, 108_000);
        market.At("2026-10-05 10:30");

        Assert.Equal((OrderEvent.OutsideLimit, Reason.OutsidePriceLimit),
            (market.Now(order).LastEvent, market.Refusal("INDZ26", 105_005)));
        Assert.Equal(othersHigh, market.Month("INDG27").Limit!.High);
    }

    [Fact]
    public void The_reference_of_carried_positions_cannot_be_moved()
    {
        var market = new Scenario("IBOV", "2026-10-05 10:00").Trade("A", "B", "INDZ26", 1, 100_000).At("2026-10-06 10:00");

        Assert.Equal(Reason.ConditionNotMet, market.Try(new SetReferencePrice("INDZ26", 90_000))?.Reason);
    }
}
