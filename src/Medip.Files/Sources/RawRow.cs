namespace Medip.Files;

/// <summary>A row's cleaned cells, and the line on which it begins.</summary>
internal sealed record RawRow(int Line, string[] Cells)
{
    /// <summary>Why the cells cannot be trusted. It is an error only if the row turns out to be under the header.</summary>
    public string? Fault { get; init; }

    /// <summary>Which cells a workbook holds as numbers.</summary>
    public bool[]? Numeric { get; init; }

    public bool IsBlank => Fault is null && Array.TrueForAll(Cells, cell => cell.Length == 0);

    /// <summary>Spreadsheets leave out a row's last cells when they are empty.</summary>
    public string this[int position] => position < Cells.Length ? Cells[position] : "";

    public bool IsNumber(int position) => Numeric?[position] ?? false;
}
