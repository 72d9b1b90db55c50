using System.Text.RegularExpressions;

namespace Medip.Files;

/// <summary>The rows under a header. A row is passed over only when it is certain that it holds no data.</summary>
internal sealed partial class TableBody(Header header, FileLimits limits, ErrorList errors)
{
    public IEnumerable<Row> Rows()
    {
        // Sorting a sheet can sink its header, and the rows that rose above it must not pass for a title.
        if (header.Above is { } above && !IsAside(above) && header.Required.Count > 1
            && header.Required.All(column => above[header.Positions[column]].Length > 0))
        {
            errors.Add(above.Line, null, "This looks like data, but stands above the header. Move it below the header or, if "
                + "it is a title, put an empty row after it.");
        }

        var conventions = new Conventions(header, Body());
        foreach (var raw in Body())
        {
            if ((raw.Fault ?? Shift(raw)) is { } fault)
            {
                errors.Add(raw.Line, null, fault);
                continue;
            }

            var row = new Row(raw, header, conventions, errors);
            foreach (var column in header.Required)
            {
                row.Need(column);
            }

            yield return row;
        }
    }

    private IEnumerable<RawRow> Body()
    {
        var count = 0;
        foreach (var row in header.Source.Rows().Where(row => row.Line > header.Row.Line && !row.IsBlank))
        {
            if (++count > limits.Rows)
            {
                throw errors.Fatal(row.Line, $"The file has more rows than the limit of {limits.Rows}. Split it.");
            }

            if (row.Fault is not null || !(IsAside(row) || header.IsRepeatedBy(row)))
            {
                yield return row;
            }
        }
    }

    /// <summary>A comment, a code fence or a line of totals.</summary>
    private bool IsAside(RawRow row)
    {
        var first = row[0];
        var filled = row.Cells.Where(cell => cell.Length > 0);
        if (first.StartsWith('#') || first.StartsWith("```", StringComparison.Ordinal))
        {
            // Text may begin with a hash, so under a column of text the row must also be too bare to be data.
            return !Words.IsSpreadsheetError(first)
                && (filled.Count() < header.Required.Count
                    || header.Positions.Any(pair => pair.Value == 0 && pair.Key.Kind != ColumnKind.Text));
        }

        return Total().IsMatch(first)
            && filled.Skip(1).All(NumberCells.IsNumber)
            && header.Required.Any(column => row[header.Positions[column]].Length == 0);
    }

    private string? Shift(RawRow row)
    {
        var width = header.Row.Cells.Length;
        if (row.Cells.Length <= width)
        {
            return null;
        }

        // Spare empty cells are harmless, unless they were pushed out by a decimal comma that cut a number in two.
        var shifted = row.Cells.Skip(width).Any(cell => cell.Length > 0)
            || (header.Source.Separator == ',' && CutNumber().IsMatch(string.Join(',', row.Cells)));
        return shifted
            ? $"The row has {row.Cells.Length} cells and the header {width}, so values may be in the wrong columns. "
                + "Put quotes around a value that contains the separator."
            : null;
    }

    [GeneratedRegex(@"^(grand )?tota(l|ls|is)( geral)?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"(^|,)-?[0-9]{1,3},[0-9]{1,6} ?%?,")]
    private static partial Regex CutNumber();
}
