using Medip.Files;

namespace Medip.Server.Imports;

/// <summary>Refuses a second row about the same thing, since nothing says which of the two is meant.</summary>
internal sealed class Duplicates
{
    private readonly Dictionary<string, int> _lines = [];

    public void Check(Row row, Column column, string subject)
    {
        if (!_lines.TryAdd(subject, row.Line))
        {
            row.Fail(column, $"{subject} is already on line {_lines[subject]}. Keep one of the two rows.");
        }
    }
}
