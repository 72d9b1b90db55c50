using System.Globalization;
using Medip.Engine;
using Medip.Files;

namespace Medip.Server.Imports;

/// <summary>Whether the settings suit each other is for <see cref="RuleChanges.Check"/>, which knows those left out.</summary>
internal static class RulebookFile
{
    private static readonly Column Name = Column.Text("setting", "parâmetro", "definição");
    private static readonly Column Value = Column.Number("value", "valor");

    private static readonly Dictionary<string, Setting> Settings = Setting.All.ToDictionary(setting => Words.Key(setting.Name));

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<SettingValue>> Read(InputFile file)
    {
        var duplicates = new Duplicates();
        return file.Read([Name, Value], row =>
        {
            if (!Settings.TryGetValue(Words.Key(row.Text(Name) ?? ""), out var setting))
            {
                row.Refuse(Name, "is not a setting; 'medip rulebook show' lists them.");
                return null;
            }

            duplicates.Check(row, Name, setting.Name);
            if (ReadValue(row, setting.Type) is not { } value)
            {
                return null;
            }

            if (setting.Problem(value) is { } problem)
            {
                row.Fail(Value, problem);
            }

            return new SettingValue(setting.Name, value);
        });
    }

    private static string? ReadValue(Row row, Type type) =>
        type == typeof(TimeOnly) ? row.Time(Value)?.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)
        : type == typeof(bool) ? row.Boolean(Value)?.ToString().ToLowerInvariant()
        : type == typeof(decimal) ? row.Decimal(Value)?.ToString(CultureInfo.InvariantCulture)
        : row.Whole(Value)?.ToString(CultureInfo.InvariantCulture);
}
