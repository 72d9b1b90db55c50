namespace Medip.Files.Tests;

public class InputFileTests
{
    [Theory]
    [InlineData("name,rate,face_size\na,4.125,500000\nb c,2,\n")]
    [InlineData("name;rate;face_size\r\na;4.125;500000\r\nb c;2")]
    [InlineData("name\trate\tface_size\ra\t4,125\t500.000\rb c\t2\t\r")]
    [InlineData("sep=;\nDESCRIÇÃO ; Cupa\u0303o (%);Face-Size (EUR)\n a ;4,125 %;500\u00A0000\nb\u00A0 c;2;")]
    [InlineData("\"name\", \"rate\", \"face size\"\n\"a\", \"4.125\", \"500,000\"\n\"b\nc\", \"2\", \"\"")]
    [InlineData("Rates, by day; 2026\n\n# exported\n,name,rate,face_size,,\n,a,4.125,5E+05,,\n   \n,b c,2,,,note\n,,,,,\n")]
    [InlineData("name,rate,face_size\na,4.125,500000,\n# checked\nNAME,RATE,FACE_SIZE\nb c,2,,\nTotal,,500000\n\x1a")]
    [InlineData("```csv\nface_size,remark,rate,name\n500000,5\" wide,4.125,a\n#1,,2,gone\n,,2,=\"b c\"\n```")]
    public void A_table_is_the_same_however_it_is_saved(string text) =>
        Assert.Equal(["a|4.125|500000|", "b c|2||"], Sample.Read(text));

    [Fact]
    public void A_row_that_could_be_data_is_never_passed_over() =>
        Assert.Equal(["#1|2||", "Total|3||"], Sample.Read("name,rate\n#1,2\nTotal,3"));

    [Theory]
    [InlineData("", "f.csv: The file is empty.")]
    [InlineData("a,1\nb,2", "f.csv: None of the first 50 rows is a header.")]
    [InlineData("Title\nname;day\na;", "f.csv, line 2, column rate: The header lacks this column.")]
    [InlineData("name,rate,Cupão\na,1,2", "f.csv, line 1, column rate: The header names it twice")]
    [InlineData("a,1\nname,rate\nb,2", "f.csv, line 1: This looks like data")]
    [InlineData("name,rate\na,4,1", "f.csv, line 2: The row has 3 cells and the header 2")]
    [InlineData("name,rate,face_size\na,4,125,", "f.csv, line 2: The row has 4 cells and the header 3")]
    [InlineData("name,rate,note\na,1,\"open\nb,2,\n", "f.csv, line 2: A quote that opens")]
    [InlineData("name,rate,note\na,1,\"open\nb,2,\"shut\"\nc,3,", "f.csv, line 2: A quote that opens")]
    [InlineData("name,rate\n#N/A,1", "f.csv, line 2, column name: '#N/A' is a spreadsheet's error.")]
    [InlineData("name,rate\n\e[2Ja,1", "f.csv, line 2, column name: ' [2Ja' has a control character.")]
    public void What_cannot_be_trusted_is_refused_with_its_place(string text, string start) =>
        Assert.StartsWith(start, Sample.Refusal(text));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Errors_come_at_once_on_the_lines_that_an_editor_shows(string newline) => Assert.Equal(
        """
        f.csv, line 3, column rate: 'x' is not a number. Write it like 1234.5 or 1234,5.
        f.csv, line 6, column name: The cell is empty, and needs a value.
        f.csv, line 6, column day: '2027-02-29' is not a day of the calendar.
        """,
        Sample.Refusal("name,rate,day\n\n\"a\nb\",x,\n\n,1,2027-02-29".ReplaceLineEndings(newline)));

    [Fact]
    public void Errors_past_the_cap_are_counted()
    {
        var lines = Sample.Refusal("name,rate\n" + string.Concat(Enumerable.Repeat("a,x\n", 130))).Split('\n');

        Assert.Equal((101, "... and 30 more."), (lines.Length, lines[^1]));
    }

    [Fact]
    public void Each_limit_admits_its_own_size_and_no_more()
    {
        var file = Sample.File("name,rate\nabcde,1\nb,2");

        Assert.Equal(2, Sample.Read(file with { Limits = new() { Bytes = 21, Rows = 2, CellLength = 5 } }).Length);
        Assert.Contains("limit of 20 bytes", Sample.Refusal(file with { Limits = new() { Bytes = 20 } }));
        Assert.Contains("line 3: The file has more rows than the limit of 1",
            Sample.Refusal(file with { Limits = new() { Rows = 1 } }));
        Assert.Contains("line 2: A cell is longer than the limit of 4",
            Sample.Refusal(file with { Limits = new() { CellLength = 4 } }));
    }

    [Fact]
    public void A_path_that_cannot_be_loaded_is_a_refusal_too()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathTo("big.csv"), "name,rate");
        static string Refusal(string path) => Assert.Throws<FileRefusedException>(() => InputFile.Load(path,
            new() { Bytes = 8 })).Message;

        Assert.Contains("no such file", Refusal(folder.PathTo("none.csv")));
        Assert.Contains("is a folder", Refusal(folder.Root));
        Assert.Contains("limit of 8 bytes", Refusal(folder.PathTo("big.csv")));
    }

    [Fact]
    public void Our_own_csv_is_read_back_as_it_was() => Assert.Equal(
        ["=1+1|-0.015||"],
        Sample.Read(Report.Of([-0.015m]).Text("name", _ => "=1+1").Figure("rate",
            rate => rate).Build().ToString(ReportFormat.Csv)));
}
