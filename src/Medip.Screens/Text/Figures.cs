using System.Globalization;

namespace Medip.Screens;

/// <summary>
/// Writes and reads figures as one language does. The API's decimal text is never passed through floating point.
/// </summary>
internal sealed class Figures(string point, string thousands)
{
    private const long Million = 1_000_000;
    private const int MostDigits = 12;
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private readonly NumberFormatInfo format = new() { NumberDecimalSeparator = point, NumberGroupSeparator = thousands };

    public static decimal Value(string exact) => decimal.Parse(exact, Plain, CultureInfo.InvariantCulture);

    public static string Duration(long seconds) =>
        seconds >= 3600 ? $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}" : $"{seconds / 60}:{seconds % 60:00}";

    public string Number(decimal value, int decimals) => value.ToString($"N{decimals}", format);

    /// <summary>With the decimals that the venue gave. No value is empty text.</summary>
    public string Exact(string? exact) => string.IsNullOrEmpty(exact) ? "" : Number(Value(exact), Value(exact).Scale);

    public string Rounded(string? exact, int decimals = 3) => string.IsNullOrEmpty(exact) ? "" : Number(Value(exact), decimals);

    /// <summary>Euros of nominal, in millions, with every decimal that it takes to be exact.</summary>
    public string Millions(long? euros) => euros is null or 0 ? "" : ((decimal)euros / Million).ToString("#,0.0#####", format);

    /// <summary>As it would be typed: with no separator of thousands.</summary>
    public string Typed(string exact) => exact.Replace(".", point, StringComparison.Ordinal);

    public string TypedMillions(long euros) => euros == 0 ? "" : ((decimal)euros / Million).ToString("0.######", format);

    /// <summary>
    /// The API's text for a typed number, or null if it is not one. A point always marks decimals, as on a keypad.
    /// </summary>
    public string? Read(string typed)
    {
        var text = typed.Trim().Replace(point, ".", StringComparison.Ordinal);
        return text.Count(char.IsAsciiDigit) <= MostDigits
            && decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out var value)
            ? value.ToString(CultureInfo.InvariantCulture)
            : null;
    }

    /// <summary>Euros for "10", "10m" or "2.5", or null unless that is a positive, whole number of euros.</summary>
    public long? ReadMillions(string typed) =>
        Read(typed.Trim() is [.. var number, 'm' or 'M'] ? number : typed) is { } exact
            && Value(exact) * Million is > 0 and var euros && decimal.IsInteger(euros)
            ? (long)euros
            : null;
}
