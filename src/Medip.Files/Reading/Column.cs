namespace Medip.Files;

/// <summary>A column that a caller reads. Its names match whatever their case, accents, spaces and punctuation.</summary>
internal sealed class Column
{
    private readonly string[] _aliases;
    private readonly HashSet<string> _keys;

    private Column(string name, ColumnKind kind, string[] aliases, bool isRequired = true)
    {
        (Name, Kind, _aliases, IsRequired) = (name, kind, aliases, isRequired);
        _keys = [.. aliases.Append(name).Select(Words.Key)];
    }

    public string Name { get; }

    public ColumnKind Kind { get; }

    /// <summary>Whether the header must name the column and every row must fill it.</summary>
    public bool IsRequired { get; }

    public static Column Text(string name, params string[] aliases) => new(name, ColumnKind.Text, aliases);

    public static Column Number(string name, params string[] aliases) => new(name, ColumnKind.Number, aliases);

    public static Column Percent(string name, params string[] aliases) => new(name, ColumnKind.Percent, aliases);

    public static Column Date(string name, params string[] aliases) => new(name, ColumnKind.Date, aliases);

    public Column Optional() => new(Name, Kind, _aliases, isRequired: false);

    public bool HasKey(string key) => _keys.Contains(key);
}
