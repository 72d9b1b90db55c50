using System.Text;
using System.Text.RegularExpressions;

namespace Medip.Files;

/// <summary>Undoes what typing, pasting and saving do to text.</summary>
internal static partial class Words
{
    // Unicode normalisation needs ICU, which we run without, so the accents of Western Europe are listed here.
    private const string Accented = "àèìòùáéíóúýâêîôûãñõäëïöüåç";
    private const string Letters = "aeiouaeiouyaeiouanoaeiouac";
    private const string Accents =
        "\u0300\u0300\u0300\u0300\u0300\u0301\u0301\u0301\u0301\u0301\u0301\u0302\u0302\u0302\u0302\u0302"
        + "\u0303\u0303\u0303\u0308\u0308\u0308\u0308\u0308\u030A\u0327";

    /// <summary>A cell's text with single plain spaces inside and none around, no invisible padding, and whole accents.</summary>
    public static string Clean(string cell)
    {
        if (!cell.AsSpan().ContainsAnyExceptInRange('(', '~') && !cell.StartsWith('='))
        {
            return cell;
        }

        var clean = new StringBuilder(cell.Length);
        foreach (var c in cell)
        {
            if (char.IsWhiteSpace(c))
            {
                clean.Append(clean is [.., not ' '] ? " " : "");
            }
            else if (clean.Length > 0 && Compose(clean[^1], c) is { } letter)
            {
                clean[^1] = letter;
            }
            else if (c is not ('\0' or '\x1a' or '\u00AD' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF'))
            {
                clean.Append(c);
            }
        }

        // Exports keep a spreadsheet's hands off text by writing ="00123", or '=text as our own reports do.
        return clean.ToString().TrimEnd() switch
        {
            ['=', '"', .. var text, '"'] => text,
            ['\'', '=' or '+' or '-' or '@', ..] and var guarded => guarded[1..],
            var text => text,
        };
    }

    /// <summary>What names are compared by: their letters and digits, in lower case and without accents.</summary>
    public static string Key(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit)
        .Select(c => Accented.IndexOf(c) is >= 0 and var i ? Letters[i] : c));

    /// <summary>A user's text as an error shows it.</summary>
    public static string Quote(string text) => text.Length <= 60
        ? $"'{SafeText.Printable(text)}'"
        : $"'{SafeText.Printable(text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)])}...'";

    public static bool IsSpreadsheetError(string text) => text.StartsWith('#') && SpreadsheetError().IsMatch(text);

    private static char? Compose(char letter, char accent)
    {
        for (var i = Accents.IndexOf(accent); i >= 0; i = Accents.IndexOf(accent, i + 1))
        {
            if (Letters[i] == char.ToLowerInvariant(letter))
            {
                return char.IsUpper(letter) ? char.ToUpperInvariant(Accented[i]) : Accented[i];
            }
        }

        return null;
    }

    [GeneratedRegex(@"^#(#{2,}|N/[AD]|[\p{Lu}/0_]+[!?])$")]
    private static partial Regex SpreadsheetError();
}
