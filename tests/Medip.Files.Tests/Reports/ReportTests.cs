using System.Text.Json;

namespace Medip.Files.Tests;

public class ReportTests
{
    private static readonly Report Yields = Report
        .Of(new (string Name, decimal? Yield, long Volume)[] { ("BT março", -0.015m, 5_000_000), ("OT, \"2037\"", null, 10) })
        .Text("name", row => row.Name)
        .Figure("yield", row => row.Yield, decimals: 4)
        .Figure("volume", row => row.Volume)
        .Build();

    [Fact]
    public void A_table_aligns_text_left_and_figures_right() => Assert.Equal(
        """
        name          yield   volume
        ----------  -------  -------
        BT março    -0.0150  5000000
        OT, "2037"                10

        """,
        Yields.ToString(ReportFormat.Table));

    [Fact]
    public void Csv_is_utf8_and_keeps_negative_figures_plain()
    {
        using var stream = new MemoryStream();
        Yields.Write(stream, ReportFormat.Csv);

        Assert.Equal("name,yield,volume\nBT março,-0.0150,5000000\n\"OT, \"\"2037\"\"\",,10\n"u8.ToArray(), stream.ToArray());
    }

    [Fact]
    public void Json_keeps_the_digits_of_figures_and_has_null_for_no_value()
    {
        var rows = JsonDocument.Parse(Yields.ToString(ReportFormat.Json)).RootElement;

        Assert.Equal("-0.0150", rows[0].GetProperty("yield").GetRawText());
        Assert.Equal(JsonValueKind.Null, rows[1].GetProperty("yield").ValueKind);
        Assert.Equal("OT, \"2037\"", rows[1].GetProperty("name").GetString());
    }

    [Theory]
    [InlineData(ReportFormat.Table, "a\n-\n")]
    [InlineData(ReportFormat.Csv, "a\n")]
    [InlineData(ReportFormat.Json, "[]\n")]
    internal void A_report_may_have_no_rows(ReportFormat format, string expected) =>
        Assert.Equal(expected, new Report([ReportColumn.Text("a")], []).ToString(format));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=1", "' =1")]
    [InlineData("a;=1", "a;'=1")]
    [InlineData("a\n=1", "a =1")]
    [InlineData("a-b", "a-b")]
    public void Text_cannot_become_a_formula_in_either_kind_of_column(string text, string written) => Assert.Equal(
        $"a,b\n{written},{written}\n",
        new Report([ReportColumn.Text("a"), ReportColumn.Figure("b")], [[text, text]]).ToString(ReportFormat.Csv));

    [Theory]
    [InlineData(ReportFormat.Table)]
    [InlineData(ReportFormat.Csv)]
    [InlineData(ReportFormat.Json)]
    internal void Control_characters_do_not_reach_a_terminal(ReportFormat format)
    {
        var written = new Report([ReportColumn.Text("a")], [["x\e[2J\u009b\a\r\u007f\u202Ey"]]).ToString(format);

        Assert.DoesNotContain(written, c => c != '\n' && (char.IsControl(c) || c == '\u202E'));
    }
}
