namespace Medip.Files.Tests;

public class NumberCellsTests
{
    [Theory]
    [InlineData("93.10", "93.10")]
    [InlineData("0,475", "0.475")]
    [InlineData(",5", "0.5")]
    [InlineData("10.000.000", "10000000")]
    [InlineData("1.234,5", "1234.5")]
    [InlineData("1,234.5", "1234.5")]
    [InlineData("1\u202F234,567", "1234.567")]
    [InlineData("5 000 000,00 €", "5000000.00")]
    [InlineData("1E+07", "10000000")]
    [InlineData("2.130E+00", "2.130")]
    [InlineData("1,5e-2", "0.015")]
    [InlineData("\u22120.015", "-0.015")]
    [InlineData("(2,5)", "-2.5")]
    [InlineData("0.015-", "-0.015")]
    [InlineData("0.1234567890123456789012345678", "0.1234567890123456789012345678")]
    public void A_number_keeps_its_exact_value(string cell, string expected) => Assert.Equal(expected, Read(cell));

    [Theory]
    [InlineData("1.2.3", "is not a number")]
    [InlineData("1.000.5", "is not a number")]
    [InlineData("10 00", "is not a number")]
    [InlineData("-", "is not a number")]
    [InlineData("NaN", "is not a number")]
    [InlineData("5%", "cannot be a percentage")]
    [InlineData("1.23457E+11", "rounded by a spreadsheet")]
    [InlineData("1E+99", "more than 28 digits")]
    [InlineData("0.12345678901234567890123456789", "more than 28 digits")]
    public void What_is_not_exactly_a_number_is_refused(string cell, string cause) => Assert.Contains(cause, Read(cell));

    [Theory]
    [InlineData("00123", "00123")]
    [InlineData("1E5", "1E5")]
    [InlineData("90001.0", "90001")]
    [InlineData("9.0001E+04", "90001")]
    [InlineData("9.0001E+05", null)]
    [InlineData("9E+04", null)]
    public void A_code_is_restored_only_if_it_lost_no_digit(string cell, string? code) =>
        Assert.Equal(code, NumberCells.RestoreDigits(cell));

    private static string Read(string cell) =>
        Sample.Cell($"face_size\tname\n{cell}\t", Sample.Size, row => $"{row.Decimal(Sample.Size)}");
}
