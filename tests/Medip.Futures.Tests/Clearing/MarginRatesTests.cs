namespace Medip.Futures.Tests;

public sealed class MarginRatesTests
{
    [Theory]
    [InlineData("BCP", "BO26", "BD26", 30)]
    [InlineData("PSI20", "IO26", "ID26", 550)]
    public void A_spread_is_margined_once(string id, string near, string far, int rate)
    {
        var market = new Scenario(id, "2026-10-05 09:00").Trade("A", "B", near, 5, 1).Trade("C", "A", far, 3, 1)
            .At("2026-10-06 09:00");
        Assert.Equal(new MarginDue(2, 3, 5 * rate), market.Statement("A").Margin);

        market.Trade("B", "A", near, 5, 1).At("2026-10-07");

        Assert.Equal((new MarginDue(3, 0, 3 * rate), -2 * rate),
            (market.Statement("A").Margin, market.Statement("A").MarginChange));
        Assert.Equal((0, -5 * rate), (market.Statement("B").Margin.Amount, market.Statement("B").MarginChange));
    }

    [Fact]
    public void A_spread_has_its_own_rate() => Assert.Equal(new MarginDue(1, 6, 160), new MarginRates(100, 10).On([4, -7, 2]));
}
