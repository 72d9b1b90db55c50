using System.Text.RegularExpressions;

namespace Medip.Files;

/// <summary>Keeps users' text from acting on a terminal or a spreadsheet.</summary>
internal static partial class SafeText
{
    /// <summary>Turns control characters, line breaks and marks that reverse the direction of writing into spaces.</summary>
    public static string Printable(string text) => Controls().Replace(text, " ");

    /// <summary>
    /// Puts an apostrophe before whatever a spreadsheet would run. That includes what follows a semicolon, because a
    /// Portuguese Excel starts a new cell there whatever the file's separator is.
    /// </summary>
    public static string NoFormula(string text) => FormulaStart().Replace(Printable(text), "$1'$2");

    /// <summary>Whether the text is a plain decimal number, which is safe as it stands in both CSV and JSON.</summary>
    public static bool IsNumber(string text) => Number().IsMatch(text);

    [GeneratedRegex(@"[\p{Cc}\u2028-\u202E\u2066-\u2069]")]
    private static partial Regex Controls();

    [GeneratedRegex(@"(^|;)([\s""]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?\z")]
    private static partial Regex Number();
}
