using System.Globalization;

namespace Medip.Journal;

/// <summary>A number in a file's name, padded so that names sort as their numbers do.</summary>
internal static class FileNumber
{
    public const int Digits = 20;

    public static string Format(long number) => number.ToString(CultureInfo.InvariantCulture).PadLeft(Digits, '0');

    /// <summary>The number at a position of a name, or -1.</summary>
    public static long Parse(string name, int position) =>
        name.Length >= position + Digits
        && long.TryParse(name.AsSpan(position, Digits), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : -1;
}
