namespace Medip.Files;

/// <summary>
/// How a file writes numbers and dates, judged from those of its values that can be read in one way only. A column's own
/// values come first, then the other columns', then the separator. The file is searched only if a value needs it.
/// </summary>
internal sealed class Conventions(Header header, IEnumerable<RawRow> rows)
{
    private Dictionary<Column, Evidence>? _byColumn;

    private Dictionary<Column, Evidence> ByColumn => _byColumn ??= Gather();

    private Evidence InFile => ByColumn.Values.Aggregate(Evidence.None, (all, one) => all | one);

    /// <summary>Whether the mark in a value like 4.125 is the decimal mark; null if nothing settles it.</summary>
    public bool? IsDecimalMark(char mark, NumberKind kind, Column column)
    {
        var own = ByColumn.GetValueOrDefault(column) & Evidence.Marks;
        var shown = own != Evidence.None ? own : InFile & Evidence.Marks;
        var marks = shown != Evidence.None ? shown : header.Source.Separator switch
        {
            ',' => Evidence.DecimalPoint,
            ';' => Evidence.DecimalComma,
            _ => Evidence.None,
        };
        if (marks is Evidence.None or Evidence.Marks)
        {
            return null;
        }

        // Hardly anyone gives a whole number three decimals, so 500.000 may be a slip into the other convention. And the
        // separator alone is too little to multiply a decimal by a thousand.
        var isDecimal = marks == (mark == '.' ? Evidence.DecimalPoint : Evidence.DecimalComma);
        var doubtful = kind == NumberKind.Whole ? isDecimal : !isDecimal && shown == Evidence.None;
        return doubtful ? null : isDecimal;
    }

    /// <summary>Whether a date like 05/01/2027 has its day first; null if nothing settles it.</summary>
    public bool? IsDayFirst(Column column)
    {
        var own = ByColumn.GetValueOrDefault(column) & Evidence.Orders;
        var order = own != Evidence.None ? own : InFile & Evidence.Orders;
        if (order != Evidence.None)
        {
            return order == Evidence.Orders ? null : order == Evidence.DayFirst;
        }

        // Where spreadsheets write decimal commas, and so semicolons, none puts the month first.
        var marks = InFile & Evidence.Marks;
        return marks == Evidence.DecimalComma || (marks == Evidence.None && header.Source.Separator == ';') ? true : null;
    }

    private Dictionary<Column, Evidence> Gather()
    {
        var columns = header.Positions.Where(pair => pair.Key.Kind != ColumnKind.Text).ToArray();
        var found = columns.ToDictionary(pair => pair.Key, _ => Evidence.None);
        foreach (var row in rows.Where(row => row.Fault is null))
        {
            foreach (var (column, position) in columns)
            {
                if (row[position] is { Length: > 0 } cell && !row.IsNumber(position))
                {
                    found[column] |= column.Kind == ColumnKind.Date
                        ? DateCells.EvidenceOf(cell)
                        : NumberCells.EvidenceOf(cell, column.Kind == ColumnKind.Percent);
                }
            }
        }

        return found;
    }
}
