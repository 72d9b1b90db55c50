using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class IndexWindowTests
{
    private readonly Scenario market = new Scenario("PSI20", "2026-10-16 09:00").Trade("A", "B", "IO26", 2, 8000);

    [Fact]
    public void The_final_price_is_the_mean_of_the_thirty_values_from_15_45()
    {
        // The values from 15:45 to 16:14 are 8015 to 8044, whose mean is 8029.5.
        market.At("2026-10-16 16:40").Do(Values(new(15, 30), 60, 8000)).At("2026-10-20");

        Assert.Equal((8030, PriceSource.IndexMean), market.PriceOf("IO26"));
        var statement = market.Statement("A");
        Assert.Equal((60, Scenario.Day("2026-10-19"), 0),
            (statement.Variation, statement.PaymentDate, statement.Lines[0].Closing));
    }

    [Fact]
    public void With_a_value_missing_settlement_waits_for_it()
    {
        market.At("2026-10-16 16:40").Do(Values(new(15, 45), 29, 8000)).At("2026-10-19 09:00");
        Assert.Equal(1100, market.Statement("A").Margin.Amount);

        market.Do(Values(new(16, 14), 1, 8029)).At("2026-10-20");

        Assert.Equal((30, Scenario.Day("2026-10-20")), (market.TotalVariation("A"), market.Statement("A").PaymentDate));
    }

    [Fact]
    public void Values_of_the_future_or_of_other_times_are_refused()
    {
        market.At("2026-10-16 15:50");

        Assert.Equal(Reason.TooEarly, market.Try(Values(new(15, 45), 7, 8000))?.Reason);
        Assert.Equal(Reason.OutOfRange, market.Try(Values(new(15, 0), 45, 8000))?.Reason);
        Assert.Equal(Reason.OutOfRange, market.Try(Values(new(15, 45), 2, 0))?.Reason);
        Assert.Empty(market.Month("IO26").State.IndexValues);
    }

    private static RecordIndexValues Values(TimeOnly from, int count, decimal first) =>
        new("IO26", [.. Enumerable.Range(0, count).Select(minute => new IndexValue(from.AddMinutes(minute), first + minute))]);
}
