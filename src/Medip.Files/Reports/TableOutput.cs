namespace Medip.Files;

/// <summary>Writes a report for a person to read: aligned columns under a ruled header.</summary>
internal static class TableOutput
{
    public static void Write(Report report, TextWriter writer)
    {
        var header = report.Columns.Select(column => SafeText.Printable(column.Name)).ToArray();
        var rows = report.Rows.Select(row => row.Select(SafeText.Printable).ToArray()).ToList();
        var widths = header.Select((_, i) => rows.Prepend(header).Max(row => row[i].Length)).ToArray();
        var rule = Array.ConvertAll(widths, width => new string('-', width));

        foreach (var row in rows.Prepend(rule).Prepend(header))
        {
            var cells = row.Select((cell, i) => report.Columns[i].IsFigure ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]));
            writer.Write(string.Join("  ", cells).TrimEnd());
            writer.Write('\n');
        }
    }
}
