namespace Medip.Futures.Tests;

public sealed class CodeConversionTests
{
    // The day on which the notice took effect.
    private static readonly DateOnly Changeover = new(2006, 4, 3);

    [Theory]
    [InlineData("", "JAN7", "", "F07")]
    [InlineData("", "JAN9", "", "F09")]
    [InlineData("", "JAN5", "", "F15")]
    [InlineData("", "ABR6", "", "J06")]
    [InlineData("", "FEV6", "", "G16")]
    [InlineData("DOL", "DOLK6", "DOL", "DOLK06")]
    [InlineData("DOL", "DOLX0C002900", "DOL", "DOLX10C002900")]
    [InlineData("DI1", "JAN7", "DI1", "F07")]
    [InlineData("DI2", "JAN7", "DI1", "F17")]
    [InlineData("DI2", "DI2F2", "DI1", "DI1F22")]
    public void Maturities_convert_both_ways(string oldCommodity, string oldCode, string newCommodity, string newCode)
    {
        Assert.Equal((newCommodity, newCode), To(CodeScheme.New).Convert(oldCommodity, oldCode));
        Assert.Equal((oldCommodity, oldCode), To(CodeScheme.Old).Convert(newCommodity, newCode));
    }

    [Theory]
    [InlineData("DI2", "DI1")]
    [InlineData("F07 ", "F07")]
    [InlineData(" dolk6", "DOLK06")]
    [InlineData("F601", "F601")]
    public void The_commodity_alone_a_padded_code_and_a_new_one_are_taken(string code, string converted) =>
        Assert.Equal(converted, To(CodeScheme.New).Convert("", code).Code);

    [Theory]
    [InlineData("", "FEB7", "not a BM&F code")]
    [InlineData("", "A07", "not a BM&F code")]
    [InlineData("", "JA00", "not a BM&F code")]
    [InlineData("", "FZ01X", "not a BM&F code")]
    [InlineData("", "JA01", "only by the exchange's table")]
    [InlineData("", "JN26", "only by the exchange's table")]
    [InlineData("DI2.", "JAN7", "not a commodity")]
    [InlineData("IND", "DOLK6", "not a code of the commodity IND")]
    public void What_cannot_be_converted_says_why(string commodity, string code, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => To(CodeScheme.New).Convert(commodity, code)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Only_deposits_had_old_codes_beyond_ten_years() =>
        Assert.Throws<FormatException>(() => To(CodeScheme.Old).Convert("", "DOLF17"));

    [Fact]
    public void Option_series_convert_by_the_table_which_must_be_sound()
    {
        var conversion = To(CodeScheme.New);
        conversion.AddSeries("DOL", "JA01", "F781");
        conversion.AddSeries("", "JA01", "F701");

        Assert.Equal(("F781", "F701"), (conversion.Convert("DOL", "JA01").Code, conversion.Convert("IND", "JA01").Code));
        Assert.Throws<FormatException>(() => conversion.AddSeries("", "JA01", "F702"));
        Assert.Throws<FormatException>(() => conversion.AddSeries("", "JA26", "F702"));
    }

    [Fact]
    public void Every_maturity_reads_back_as_it_was_written()
    {
        foreach (var (reference, ahead, scheme, form) in
            from reference in new[] { new DateOnly(1998, 12, 31), Changeover, new(2095, 1, 1) }
            from ahead in Enumerable.Range(0, 240)
            from scheme in Enum.GetValues<CodeScheme>()
            from form in new[] { (false, ""), (true, ""), (true, "P001250") }
            select (reference, ahead, scheme, form))
        {
            var code = new MaturityCode("DI1", ContractMonth.Of(reference) + ahead, form.Item1, form.Item2);
            var (commodity, text) = code.Write(scheme, reference);

            Assert.Equal((code, scheme), MaturityCode.Read(text, commodity, reference));
            Assert.All(Enum.GetValues<CodeStyle>().Select(style => new MonthCoding("B", style)), coding =>
                Assert.Equal(code.Month, coding.Read(coding.Write(code.Month), reference)));
        }
    }

    private static CodeConversion To(CodeScheme scheme) => new(scheme, Changeover);
}
