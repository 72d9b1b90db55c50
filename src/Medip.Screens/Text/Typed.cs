using System.Globalization;

namespace Medip.Screens;

/// <summary>Reads codes and lists as people type them.</summary>
internal static class Typed
{
    public static string Code(string text) => text.Trim().ToUpperInvariant();

    public static string[] Codes(string text) => Code(text).Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);

    /// <exception cref="FormatException">One of them is not a whole number.</exception>
    public static long[] Numbers(string text) => Array.ConvertAll(Codes(text), word =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new FormatException());
}
