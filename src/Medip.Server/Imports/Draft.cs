using Medip.Files;

namespace Medip.Server.Imports;

/// <summary>
/// Fills a sound placeholder one cell at a time. A record's own check names only its first problem; asked after each cell,
/// it finds them all and shows which column each belongs to.
/// </summary>
internal sealed class Draft<T>(Row row, T placeholder, Func<T, string?> problemOf)
{
    public T Value { get; private set; } = placeholder;

    /// <summary>Takes a cell's value if there is one and the record stays sound.</summary>
    public bool Set<TCell>(Column column, TCell? cell, Func<T, TCell, T> with)
        where TCell : struct => cell is { } value && Try(column, with(Value, value));

    public bool Set(Column column, string? cell, Func<T, string, T> with) => cell is not null && Try(column, with(Value, cell));

    /// <summary>Takes a changed record if it is sound, and otherwise blames the column.</summary>
    public bool Try(Column column, T changed)
    {
        if (problemOf(changed) is { } problem)
        {
            row.Fail(column, problem);
            return false;
        }

        Value = changed;
        return true;
    }
}
