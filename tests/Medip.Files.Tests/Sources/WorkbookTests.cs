using static Medip.Files.Tests.Xlsx;

namespace Medip.Files.Tests;

public class WorkbookTests
{
    private static readonly string Sheet = Xlsx.Header + Row(2, Text("a"), Number("1"));

    [Theory]
    [InlineData("4.125", 0, "4.125")]
    [InlineData("4.0999999999999995E-2", PercentStyle, "4.1")]
    [InlineData("4.1", LiteralPercentStyle, "4.1")]
    public void A_rate_is_what_the_sheet_shows(string stored, int style, string rate) =>
        Assert.Equal([$"a|{rate}||"], Sample.Read(Of(Xlsx.Header + Row(2, Text("a"), Number(stored, style)))));

    [Theory]
    [InlineData("50145", false)]
    [InlineData("48683", true)]
    public void A_date_is_read_in_the_workbooks_own_system(string serial, bool from1904) => Assert.Equal(
        ["00042|4.1|500000|2037-04-15"],
        Sample.Read(Of([Xlsx.Header + Row(2, Number("42", PaddedStyle), Text("4,1"), Text("500.000"),
            Number(serial, DateStyle))], from1904)));

    [Fact]
    public void A_stored_number_is_never_taken_for_thousands() => Assert.Equal(
        "f.csv, line 7, column face_size: '4.125' is not a whole number.",
        Sample.Refusal(Of(Xlsx.Header + Row(7, Text("a"), Text("4,1"), Number("4.125")))));

    [Fact]
    public void Times_keep_their_seconds()
    {
        var file = new InputFile("f", Of(Xlsx.Header + Row(2, Text("a"), Number("0.354166666666667", TimeStyle), Number("1"),
            Number("46377.3124884259", DateStyle))));

        Assert.Equal(
            "08:30:00 2026-12-21T07:29:59.000",
            file.Read(Sample.Columns,
                row => $"{row.Time(Sample.Rate):HH:mm:ss} {row.DateTime(Sample.Day)?.Wall:yyyy-MM-ddTHH:mm:ss.fff}")[0].Value);
    }

    [Fact]
    public void An_error_cell_is_not_taken_for_an_empty_one() => Assert.Contains(
        "column face_size: '#DIV0!' is a spreadsheet's error",
        Sample.Refusal(Of(Xlsx.Header + Row(2, Text("a"), Number("1"), "<c t=\"e\"><v>#DIV/0!</v></c>"))));

    [Fact]
    public void The_sheet_with_the_columns_is_read() =>
        Assert.Equal(["a|1||"], Sample.Read(Of(Row(1, Text("Notes")), Sheet, "")));

    [Fact]
    public void Two_sheets_with_the_columns_are_refused() => Assert.Contains("'S1' and 'S2'", Sample.Refusal(Of(Sheet, Sheet)));

    [Fact]
    public void A_workbook_that_expands_too_far_is_refused() => Assert.Contains(
        "limit of 1 MiB",
        Sample.Refusal(new InputFile("f", Of(Sheet + new string(' ', 1 << 20)), new FileLimits { ExpandedBytes = 1 << 20 })));

    [Fact]
    public void A_small_workbook_that_spans_a_vast_sheet_is_refused() => Assert.Contains(
        "spans more cells",
        Sample.Refusal(Of(Sheet + Row(1_000_000, "<c r=\"XFD1000000\"><v>1</v></c>"))));

    [Fact]
    public void A_cut_workbook_and_an_old_one_are_told_apart()
    {
        Assert.Contains("damaged", Sample.Refusal(Of(Sheet)[..200]));
        Assert.Contains("old xls", Sample.Refusal([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1]));
    }
}
