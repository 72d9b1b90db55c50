using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Medip.Engine;

/// <summary>One figure of the <see cref="Rulebook"/>, read and written as text.</summary>
internal sealed class Setting
{
    private const int LongestValue = 40;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly PropertyInfo property;
    private readonly SettingAttribute about;

    private Setting(PropertyInfo property)
    {
        this.property = property;
        about = property.GetCustomAttribute<SettingAttribute>()!;
        Name = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
    }

    public static ImmutableArray<Setting> All { get; } =
        [.. typeof(Rulebook).GetProperties()
            .OrderBy(property => property.MetadataToken)
            .Select(property => new Setting(property))];

    public string Name { get; }

    public string Meaning => about.Meaning;

    /// <summary>TimeOnly, bool, int, long or decimal.</summary>
    public Type Type => property.PropertyType;

    public static Setting? Named(string name) => All.FirstOrDefault(setting => setting.Name == name);

    /// <summary>Gives <paramref name="rulebook"/> with the changes, or says what is wrong with them.</summary>
    public static string? Apply(Rulebook rulebook, IEnumerable<KeyValuePair<string, string>> changes, out Rulebook changed)
    {
        changed = rulebook with { };
        foreach (var (name, text) in changes)
        {
            if (Named(name) is not { } setting)
            {
                return "There is no setting of that name; 'medip rulebook show' lists them.";
            }

            if (setting.Parse(text) is not { } value)
            {
                return setting.Problem(text);
            }

            setting.property.SetValue(changed, value);
        }

        return changed.Problem();
    }

    public string ValueIn(Rulebook rulebook) => property.GetValue(rulebook) switch
    {
        TimeOnly time => time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", Invariant),
        bool flag => flag ? "true" : "false",
        var number => Convert.ToString(number, Invariant)!,
    };

    public string? Problem(string text) =>
        Parse(text) is not null ? null
        : Type == typeof(TimeOnly) ? $"{Name} is a time of day such as 08:30."
        : Type == typeof(bool) ? $"{Name} is true or false."
        : string.Create(
            Invariant,
            $"{Name} is a {(Type == typeof(decimal) ? "number of up to six decimals" : "whole number")} "
            + $"from {about.Least} to {about.Most}.");

    private object? Parse(string text)
    {
        // The text is announced as it was given, and a number may be padded with any amount of zeros.
        if (text.Length > LongestValue || text.Any(char.IsControl))
        {
            return null;
        }

        if (Type == typeof(TimeOnly))
        {
            return TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], Invariant, DateTimeStyles.None, out var time) ? time : null;
        }

        if (Type == typeof(bool))
        {
            return bool.TryParse(text, out var flag) ? flag : null;
        }

        return decimal.TryParse(text, NumberStyles.AllowDecimalPoint, Invariant, out var number)
            && number >= about.Least && number <= about.Most && number == Math.Round(number, Type == typeof(decimal) ? 6 : 0)
                ? Convert.ChangeType(number, Type, Invariant)
                : null;
    }
}
