namespace Medip.Files;

/// <summary>The row that names the columns, and where each declared column stands in it.</summary>
internal sealed class Header
{
    private const int RowsSearched = 50;

    private readonly Dictionary<Column, int> _positions = [];
    private readonly List<(Column Column, int Position)> _doubled = [];

    private Header(Source source, RawRow row, RawRow? above, IReadOnlyList<Column> columns)
    {
        (Source, Row, Above) = (source, row, above);
        for (var position = 0; position < row.Cells.Length; position++)
        {
            var key = Words.Key(row.Cells[position].Replace("(EUR)", "", StringComparison.OrdinalIgnoreCase));
            if (columns.FirstOrDefault(column => column.HasKey(key)) is { } named && !_positions.TryAdd(named, position))
            {
                _doubled.Add((named, position));
            }
        }

        Required = [.. columns.Where(column => column.IsRequired)];
        Missing = [.. Required.Where(column => !_positions.ContainsKey(column))];
    }

    public Source Source { get; }

    public RawRow Row { get; }

    /// <summary>The row just above, if it is not blank.</summary>
    public RawRow? Above { get; }

    public IReadOnlyList<Column> Required { get; }

    public IReadOnlyDictionary<Column, int> Positions => _positions;

    private IReadOnlyList<Column> Missing { get; }

    private bool IsComplete => Missing.Count == 0 && _positions.Count > 0;

    /// <summary>Chooses the separator or sheet under which the declared columns appear.</summary>
    public static Header Find(IEnumerable<Source> sources, IReadOnlyList<Column> columns, ErrorList errors)
    {
        var found = sources.Select(source => BestIn(source, columns)).OfType<Header>()
            .OrderByDescending(header => header.IsComplete).ThenByDescending(header => header._positions.Count).ToList();
        var wanted = string.Join(", ", columns.Where(column => column.IsRequired).Select(column => column.Name));
        if (found is not [{ _positions.Count: > 0 } best, ..])
        {
            throw errors.Fatal(null, found.Count == 0
                ? $"The file is empty. It needs a header row with the columns {wanted}."
                : $"None of the first {RowsSearched} rows is a header. One must name the columns {wanted}.");
        }

        if (found is [_, { IsComplete: true, Source.Sheet: { } other }, ..])
        {
            throw errors.Fatal(null, $"The sheets {Words.Quote(best.Source.Sheet!)} and {Words.Quote(other)} both have the "
                + $"columns {wanted}. Keep one of them.");
        }

        foreach (var column in best.Missing)
        {
            errors.Add(best.Row.Line, column.Name, $"The header lacks this column. It needs {wanted}.");
        }

        foreach (var (column, position) in best._doubled)
        {
            var first = best._positions[column];
            errors.Add(best.Row.Line, column.Name, $"The header names it twice, as {Words.Quote(best.Row.Cells[first])} in cell "
                + $"{first + 1} and {Words.Quote(best.Row.Cells[position])} in cell {position + 1}. Keep one.");
        }

        errors.ThrowIfAny();
        return best;
    }

    public bool IsRepeatedBy(RawRow row) =>
        _positions.All(pair => row[pair.Value].Equals(Row.Cells[pair.Value], StringComparison.OrdinalIgnoreCase));

    private static Header? BestIn(Source source, IReadOnlyList<Column> columns)
    {
        Header? best = null;
        RawRow? previous = null;
        foreach (var row in source.Rows().Where(row => !row.IsBlank).Take(RowsSearched))
        {
            var header = new Header(source, row, previous?.Line == row.Line - 1 ? previous : null, columns);
            if (header.IsComplete)
            {
                return header;
            }

            best = best is null || header._positions.Count > best._positions.Count ? header : best;
            previous = row;
        }

        return best;
    }
}
