namespace Medip.Bonds.Tests;

public class BicTests
{
    [Theory]
    [InlineData("MGTCBEBE", true)]
    [InlineData("CEDELULLXXX", true)]
    [InlineData("TSTAPT20", true)]
    [InlineData("", false)]
    [InlineData("MGTCBEBEX", false)]
    [InlineData("mgtcbebe", false)]
    [InlineData("MGTC12BE", false)]
    [InlineData("MGTCBEB}", false)]
    public void A_BIC_has_eight_or_eleven_characters_around_a_country(string bic, bool valid) =>
        Assert.Equal(valid, Bic.Problem(bic) is null);
}
