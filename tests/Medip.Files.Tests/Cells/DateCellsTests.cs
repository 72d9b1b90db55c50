namespace Medip.Files.Tests;

public class DateCellsTests
{
    [Theory]
    [InlineData("2037-04-15")]
    [InlineData("2037/4/15")]
    [InlineData("20370415")]
    [InlineData("15/04/2037")]
    [InlineData("15-04-2037 00:00")]
    [InlineData("15/04/37")]
    [InlineData("4/15/2037 12:00:00 AM")]
    [InlineData("15-abr-2037")]
    [InlineData("15/ABR./37")]
    [InlineData("15Apr2037")]
    [InlineData("15 de abril de 2037")]
    [InlineData("April 15, 2037")]
    public void A_date_has_many_spellings(string cell) => Assert.Equal("2037-04-15", ReadDate(cell));

    [Fact]
    public void Every_month_is_known_in_both_languages() => Assert.Equal(
        Enumerable.Range(0, 24).Select(month => $"2027-{(month % 12) + 1:00}-01"),
        "jan fev março abr mai jun jul ago set out nov dez Jan Feb Mar Apr May Jun Jul Aug Sept Oct Nov Dec".Split(' ')
            .Select(month => ReadDate($"1-{month}-2027")));

    [Theory]
    [InlineData("31/04/2037", "not a day of the calendar")]
    [InlineData("27-04-14", "is not a date")]
    [InlineData("15-abr-98", "1998 or 2098")]
    [InlineData("50145", "day number")]
    [InlineData("0001-01-01", "years 1900 to 2199")]
    [InlineData("2037-04-15 10:00", "has a time of day")]
    public void What_is_not_one_date_is_refused(string cell, string cause) => Assert.Contains(cause, ReadDate(cell));

    [Theory]
    [InlineData("2026-12-21T09:00:01", "2026-12-21 09:00:01 ")]
    [InlineData("2026-12-21 09:00:01.000250Z", "2026-12-21 09:00:01.00025 00:00:00")]
    [InlineData("2026-12-21T09:00:01-0330", "2026-12-21 09:00:01 -03:30:00")]
    [InlineData("21/12/2026 9:00:01,5 +01:00", "2026-12-21 09:00:01.5 01:00:00")]
    [InlineData("21-dez-2026 às 9h30", "2026-12-21 09:30:00 ")]
    [InlineData("12/21/2026 1:05 PM", "2026-12-21 13:05:00 ")]
    [InlineData("2026-12-21", "'2026-12-21' is not a date and time. Write it like 2037-04-15T09:30:00.")]
    [InlineData("2026-12-21 24:00", "'2026-12-21 24:00' is not a date and time. Write it like 2037-04-15T09:30:00.")]
    public void A_time_keeps_its_fraction_and_offset(string cell, string expected) => Assert.Equal(expected, Sample.Cell(
        $"day\tname\n{cell}\t",
        Sample.Day,
        row => row.DateTime(Sample.Day) is { } time ? $"{time.Wall:yyyy-MM-dd HH:mm:ss.FFFFFFF} {time.Offset}" : null));

    private static string ReadDate(string cell) =>
        Sample.Cell($"day\tname\n{cell}\t", Sample.Day, row => $"{row.Date(Sample.Day):O}");
}
