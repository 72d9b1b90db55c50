using System.Text;

namespace Medip.Files.Tests;

/// <summary>A table with a column of each kind, and the ways in which tests read it.</summary>
internal static class Sample
{
    public static readonly Column Name = Column.Text("name", "descrição");
    public static readonly Column Rate = Column.Percent("rate", "cupão");
    public static readonly Column Size = Column.Number("face_size").Optional();
    public static readonly Column Day = Column.Date("day").Optional();
    public static readonly Column[] Columns = [Name, Rate, Size, Day];

    public static InputFile File(string text) => new("f.csv", Encoding.UTF8.GetBytes(text));

    public static string[] Read(string text) => Read(File(text));

    public static string[] Read(byte[] bytes) => Read(new InputFile("f.csv", bytes));

    public static string[] Read(InputFile file) =>
        [.. file.Read(Columns,
            row => $"{row.Text(Name)}|{row.Percent(Rate):G29}|{row.Whole(Size)}|{row.Date(Day):O}").Select(row => row.Value)];

    public static string Refusal(string text) => Refusal(File(text));

    public static string Refusal(byte[] bytes) => Refusal(new InputFile("f.csv", bytes));

    public static string Refusal(InputFile file) => Assert.Throws<FileRefusedException>(() => Read(file)).Message;

    /// <summary>The first row's cell in a column, or the message with which the file is refused.</summary>
    public static string Cell(string text, Column column, Func<Row, string?> read)
    {
        try
        {
            return File(text).Read([column, .. Columns.Where(other => other != column).Select(other => other.Optional())],
                read)[0].Value;
        }
        catch (FileRefusedException refused)
        {
            return refused.Errors[0].Message;
        }
    }
}
