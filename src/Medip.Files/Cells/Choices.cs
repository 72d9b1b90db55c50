using System.Text.Json;

namespace Medip.Files;

/// <summary>The words that a cell may hold. They match whatever their case, accents, spaces and punctuation.</summary>
internal sealed class Choices<T>
    where T : struct
{
    private readonly Dictionary<string, T> _byKey = [];
    private readonly List<string> _names = [];

    /// <summary>Adds a value under the name that errors offer, and its other spellings.</summary>
    public Choices<T> Add(T value, string name, params string[] aliases)
    {
        _names.Add(name);
        foreach (var key in aliases.Append(name).Select(Words.Key).Distinct())
        {
            _byKey.Add(key, value);
        }

        return this;
    }

    public Parsed<T> Read(string text) =>
        _byKey.TryGetValue(text, out var value) || _byKey.TryGetValue(Words.Key(text), out value)
        ? value
        : $"is not one of: {string.Join(", ", _names)}.";
}

internal static class Choices
{
    /// <summary>Every member of an enum under its name in snake case, and some of them under other words too.</summary>
    public static Choices<T> Of<T>(params (T Value, string[] Aliases)[] aliases)
        where T : struct, Enum => Enum.GetValues<T>().Aggregate(new Choices<T>(), (choices, value) => choices.Add(
            value,
            JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()),
            [.. aliases.Where(alias => alias.Value.Equals(value)).SelectMany(alias => alias.Aliases)]));
}
