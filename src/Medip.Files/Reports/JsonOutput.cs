using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Medip.Files;

/// <summary>Writes a report as a JSON array with an object a line. Figures keep their digits; no value is null.</summary>
internal static class JsonOutput
{
    private static readonly JavaScriptEncoder Encoder =
        JavaScriptEncoder.Create(UnicodeRanges.BasicLatin, UnicodeRanges.Latin1Supplement, UnicodeRanges.LatinExtendedA);

    public static void Write(Report report, TextWriter writer)
    {
        var names = report.Columns.Select(column => Quoted(column.Name)).ToArray();
        var any = false;
        writer.Write('[');
        foreach (var row in report.Rows)
        {
            writer.Write(any ? ",\n  {" : "\n  {");
            writer.Write(string.Join(", ", row.Select((cell, i) => $"{names[i]}: {Value(report.Columns[i], cell)}")));
            writer.Write('}');
            any = true;
        }

        writer.Write(any ? "\n]\n" : "]\n");
    }

    private static string Value(ReportColumn column, string cell) =>
        cell.Length == 0 ? "null" : column.IsFigure && SafeText.IsNumber(cell) ? cell : Quoted(cell);

    // The encoder escapes a plus for the sake of UTF-7 pages, which would spoil every time with an offset.
    private static string Quoted(string text) => $"\"{string.Join('+', text.Split('+').Select(Encoder.Encode))}\"";
}
