using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Medip.Files;

/// <summary>CSV, with any of the usual separators. Excel's <c>sep=;</c> line is passed over like any title.</summary>
internal static class DelimitedText
{
    private const string Separators = ",;\t|";
    private const int MaxCells = 16_384;

    public static IEnumerable<Source> Readings(InputFile file, ErrorList errors)
    {
        var encoding = TextEncoding.Of(file.Bytes, errors);
        return Separators.Select(separator => new Source(() => Rows(file, encoding, separator), separator));
    }

    private static IEnumerable<RawRow> Rows(InputFile file, Encoding encoding, char separator)
    {
        const string BadQuote =
            "A quote that opens a cell does not close it. End the cell with a quote, and double any inside it.";
        var tooLong = $"A cell is longer than the limit of {file.Limits.CellLength} characters, or its quote is never closed.";
        string? fault = null;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,
            // A quote in the middle of a cell is only text, but an open one swallows the rows that follow.
            BadDataFound = bad => fault = bad.Field.AsSpan().TrimStart().StartsWith('"') ? BadQuote : fault,
        };
        using var parser = new CsvParser(new StreamReader(new MemoryStream(file.Bytes), encoding, false), configuration);
        for (var line = 1; parser.Read(); line = Math.Max(line, parser.RawRow) + 1)
        {
            fault = parser.Count > MaxCells ? $"The row has more cells than the limit of {MaxCells}." : null;
            var cells = new string[fault is null ? parser.Count : 0];
            for (var i = 0; i < cells.Length; i++)
            {
                var cell = parser[i];
                fault = cell.Length > file.Limits.CellLength ? tooLong : fault;
                cells[i] = cell.Length > file.Limits.CellLength ? "" : Words.Clean(cell);
            }

            if (fault is not null || Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new RawRow(line, cells) { Fault = fault };
            }
        }
    }
}
