namespace Medip.Bonds.Tests;

public class IsinTests
{
    [Fact]
    public void A_sample_ISIN_is_valid_with_its_own_check_digit_alone() => Assert.All(
        Figures.Rows("samples", "instruments.csv").Select(row => row["isin"]),
        isin => Assert.Equal([isin], "0123456789".Select(digit => isin[..11] + digit).Where(i => Isin.Problem(i) is null)));

    [Theory]
    [InlineData("")]
    [InlineData("PTOTE5OE000")]
    [InlineData("ptote5oe0007")]
    [InlineData("12OTE5OE0007")]
    [InlineData("PTOTÉ5OE0007")]
    [InlineData("PTOTE5OE000A")]
    public void A_wrong_shape_is_described(string isin) => Assert.Contains("12 characters", Isin.Problem(isin));
}
