namespace Medip.Screens.Tests;

public sealed class FiguresTests
{
    [Theory]
    [InlineData("en", "10", 10_000_000L)]
    [InlineData("en", " 2.5m ", 2_500_000L)]
    [InlineData("pt", "2,5", 2_500_000L)]
    [InlineData("pt", "2.5M", 2_500_000L)]
    [InlineData("en", "2,5", null)]
    [InlineData("en", "1,000", null)]
    [InlineData("pt", "1.000,5", null)]
    [InlineData("en", "0", null)]
    [InlineData("en", "-5", null)]
    [InlineData("en", "1e3", null)]
    [InlineData("en", "m", null)]
    [InlineData("en", "0.0000001", null)]
    [InlineData("en", "999999999999", 999_999_999_999_000_000L)]
    [InlineData("en", "99999999999999", null)]
    public void A_size_is_read_in_millions_or_not_at_all(string language, string typed, long? euros) =>
        Assert.Equal(euros, Words.In(language).Figures.ReadMillions(typed));

    [Theory]
    [InlineData("en", "9487808.20", "9,487,808.20")]
    [InlineData("pt", "9487808.20", "9\u00a0487\u00a0808,20")]
    [InlineData("pt", "-0.015", "-0,015")]
    [InlineData("en", "", "")]
    public void The_venues_decimals_are_kept(string language, string exact, string shown) =>
        Assert.Equal(shown, Words.In(language).Figures.Exact(exact));

    [Theory]
    [InlineData(10_000_000, "10.0")]
    [InlineData(2_550_001, "2.550001")]
    [InlineData(1_250_000_000, "1,250.0")]
    public void A_size_is_never_rounded(long euros, string shown) => Assert.Equal(shown, Words.English.Figures.Millions(euros));
}
