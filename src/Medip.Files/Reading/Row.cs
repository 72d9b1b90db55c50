namespace Medip.Files;

/// <summary>One row's typed cells. An empty cell gives null; so does a bad one, which is recorded as an error.</summary>
internal sealed class Row(RawRow raw, Header header, Conventions conventions, ErrorList errors)
{
    private static readonly Choices<bool> Booleans = new Choices<bool>()
        .Add(true, "true", "yes", "y", "1", "verdadeiro", "sim", "s")
        .Add(false, "false", "no", "n", "0", "falso", "não");

    private HashSet<Column?>? _failed;

    public int Line => raw.Line;

    /// <summary>Whether no error has been found in the row so far, in which case no required cell gave null.</summary>
    public bool IsSound => _failed is null;

    /// <summary>Every cell as written, under its heading and with its column if it was declared, for copying a file.</summary>
    public IEnumerable<(string Heading, Column? Column, string Text)> Cells => header.Row.Cells.Select((heading, position) =>
        (heading, (Column?)header.Positions.FirstOrDefault(pair => pair.Value == position).Key, raw[position]));

    public bool Has(Column column) => Cell(column).Length > 0;

    /// <summary>Records an error unless the cell is filled, for an optional column that this row needs.</summary>
    public void Need(Column column, string message = "The cell is empty, and needs a value.")
    {
        if (!Has(column))
        {
            Fail(column, message);
        }
    }

    /// <summary>Records an error of a cell, or of the whole row. Only the first of each is kept: the rest follow.</summary>
    public void Fail(Column? column, string message)
    {
        if ((_failed ??= []).Add(column))
        {
            errors.Add(Line, column?.Name, message);
        }
    }

    /// <summary>Records an error that begins with the cell's value: "'12x' " and then <paramref name="problem"/>.</summary>
    public void Refuse(Column column, string problem) => Fail(column, $"{Words.Quote(Cell(column))} {problem}");

    public string? Text(Column column)
    {
        var text = Cell(column);
        var problem = Words.IsSpreadsheetError(text) ? "is a spreadsheet's error. Put the value in its place."
            : text.AsSpan().IndexOfAnyInRange('\0', '\x1f') >= 0 || text.AsSpan().IndexOfAnyInRange('\x7f', '\x9f') >= 0
                ? "has a control character. Remove it."
            : text.Contains('\uFFFD') ? "has lost a character to a wrong encoding. Type it again and save as CSV UTF-8."
            : null;
        if (problem is not null)
        {
            Refuse(column, problem);
        }

        return problem is null && text.Length > 0 ? text : null;
    }

    /// <summary>An identifier, in capitals. One that a spreadsheet took for a number is restored if it lost no digit.</summary>
    public string? Code(Column column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var code = NumberCells.RestoreDigits(text);
        if (code is null)
        {
            Refuse(column, "may have lost digits, since a spreadsheet took it for a number. Format the column as text and "
                + "type it again.");
        }

        return code?.ToUpperInvariant();
    }

    public decimal? Decimal(Column column) => Number(column, NumberKind.Decimal);

    /// <summary>A figure per hundred, with or without its sign: 4.1 and 4,1% both give 4.1.</summary>
    public decimal? Percent(Column column) => Number(column, NumberKind.Percent);

    public long? Whole(Column column) => (long?)Number(column, NumberKind.Whole);

    public DateOnly? Date(Column column) =>
        Text(column) is { } text ? Take(column, DateCells.ReadDate(text, conventions, column)) : null;

    public WrittenTime? DateTime(Column column) =>
        Text(column) is { } text ? Take(column, DateCells.ReadDateTime(text, conventions, column)) : null;

    public TimeOnly? Time(Column column) => Text(column) is { } text ? Take(column, DateCells.ReadTime(text)) : null;

    public bool? Boolean(Column column) => Choice(column, Booleans);

    public T? Choice<T>(Column column, Choices<T> choices)
        where T : struct => Text(column) is { } text ? Take(column, choices.Read(text)) : null;

    private decimal? Number(Column column, NumberKind kind) => Text(column) is { } text
        ? Take(column, NumberCells.Read(text, kind, raw.IsNumber(header.Positions[column]) ? null : conventions, column))
        : null;

    private string Cell(Column column) => header.Positions.TryGetValue(column, out var position) ? raw[position] : "";

    private T? Take<T>(Column column, Parsed<T> parsed)
        where T : struct
    {
        if (parsed.Problem is null)
        {
            return parsed.Value;
        }

        Refuse(column, parsed.Problem);
        return null;
    }
}
