using System.Globalization;
using Medip.Client;

namespace Medip.Cli.Tests.Library;

public class ValueTests
{
    [Theory]
    [InlineData("10m", 10_000_000, "10m")]
    [InlineData("2.5M", 2_500_000, "2.5m")]
    [InlineData("500k", 500_000, "0.5m")]
    [InlineData("1.25bn", 1_250_000_000, "1250m")]
    [InlineData("2500001", 2_500_001, "2.500001m")]
    public void A_quantity_is_read_and_written_exactly(string text, long euros, string written)
    {
        Assert.Equal(new(euros), Quantity.Parse(text));
        Assert.Equal(written, new Quantity(euros).ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("m")]
    [InlineData("-5m")]
    [InlineData("2,5m")]
    [InlineData("10.000")]
    [InlineData("1e7")]
    [InlineData("0.0000001m")]
    [InlineData("10m\n")]
    [InlineData("999999999999999bn")]
    public void A_doubtful_quantity_is_refused(string text) => Assert.Throws<FormatException>(() => Quantity.Parse(text));

    [Theory]
    [InlineData("99.60")]
    [InlineData("-0.015")]
    [InlineData("0")]
    public void A_price_keeps_its_digits_in_any_culture(string text)
    {
        var commas = new NumberFormatInfo { NumberDecimalSeparator = ",", NegativeSign = "−" };
        Assert.Equal(text, string.Create(commas, $"{Price.Parse(text)}"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("99,60")]
    [InlineData("1e2")]
    [InlineData("99.6000000000000000000000000000001")]
    public void A_doubtful_price_is_refused(string text) => Assert.Throws<FormatException>(() => Price.Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("127.0.0.1:1,")]
    [InlineData("ftp://127.0.0.1")]
    [InlineData("http://127.0.0.1/path")]
    public void A_bad_list_of_addresses_is_refused(string text) =>
        Assert.Throws<FormatException>(() => VenueConnection.ParseAddresses(text));
}
