using System.Globalization;
using System.Text;

namespace Medip.Files;

/// <summary>Named columns and a lazy sequence of rows, read once for each writing. An empty cell has no value.</summary>
internal sealed class Report(IReadOnlyList<ReportColumn> columns, IEnumerable<IReadOnlyList<string>> rows)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public IReadOnlyList<ReportColumn> Columns => columns;

    public IEnumerable<IReadOnlyList<string>> Rows => rows.Select(row => row.Count == columns.Count
        ? row
        : throw new InvalidOperationException($"A report of {columns.Count} columns has a row of {row.Count} cells."));

    /// <summary>Starts a report of one row an item: <c>Report.Of(trades).Text("isin", t => t.Isin).Build()</c>.</summary>
    public static ReportBuilder<T> Of<T>(IEnumerable<T> items) => new(items);

    public void Write(TextWriter writer, ReportFormat format)
    {
        switch (format)
        {
            case ReportFormat.Table:
                TableOutput.Write(this, writer);
                break;
            case ReportFormat.Csv:
                CsvOutput.Write(this, writer);
                break;
            case ReportFormat.Json:
                JsonOutput.Write(this, writer);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>Writes UTF-8 with no byte-order mark, and leaves the stream open.</summary>
    public void Write(Stream stream, ReportFormat format)
    {
        using var writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 16, leaveOpen: true);
        Write(writer, format);
    }

    public void Save(string path, ReportFormat format)
    {
        using var file = File.Create(path);
        Write(file, format);
    }

    public string ToString(ReportFormat format)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        Write(writer, format);
        return writer.ToString();
    }
}
