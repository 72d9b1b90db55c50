using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Medip.Files;

/// <summary>Writes a report as comma-separated values in which no text is a spreadsheet formula.</summary>
internal static class CsvOutput
{
    public static void Write(Report report, TextWriter writer)
    {
        using var csv =
            new CsvWriter(writer, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in report.Rows.Prepend([.. report.Columns.Select(column => column.Name)]))
        {
            for (var i = 0; i < row.Count; i++)
            {
                csv.WriteField(report.Columns[i].IsFigure && SafeText.IsNumber(row[i]) ? row[i] : SafeText.NoFormula(row[i]));
            }

            csv.NextRecord();
        }
    }
}
