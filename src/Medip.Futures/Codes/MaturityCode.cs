using System.Text.RegularExpressions;

namespace Medip.Futures;

/// <summary>
/// A BM&amp;F maturity (notice 002/2006-DG): on the floor JAN7 or F07 (item 1), and in the electronic system DOLK6 or DOLK06,
/// with a type and strike after it for an option (item 3).
/// </summary>
/// <param name="Commodity">As the new scheme names it; empty if a floor code came without one.</param>
/// <param name="Option">C or P and the strike's digits, or empty for a future.</param>
internal sealed partial record MaturityCode(string Commodity, ContractMonth Month, bool IsElectronic, string Option = "")
{
    public const string MonthLetters = "FGHJKMNQUVXZ";

    // One digit reaches ten years, so the old scheme gave DI1's later maturities a commodity code of their own (item 4).
    public const string Deposits = "DI1";
    public const string LongDeposits = "DI2";
    private const int TenYears = 120;

    private static readonly string[] MonthNames =
        ["JAN", "FEV", "MAR", "ABR", "MAI", "JUN", "JUL", "AGO", "SET", "OUT", "NOV", "DEZ"];

    /// <summary>Null if the text has none of the four forms.</summary>
    /// <param name="commodity">Goes with a floor code, which does not hold its own.</param>
    public static (MaturityCode Code, CodeScheme Scheme)? Read(string text, string commodity, DateOnly reference)
    {
        if (Form().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (name, year, isElectronic) = (match.Groups["month"].Value, match.Groups["year"].Value, match.Groups["root"].Success);
        var month = 1 + (name.Length == 1
            ? MonthLetters.IndexOf(name, StringComparison.Ordinal)
            : Array.IndexOf(MonthNames, name));
        if (month == 0)
        {
            return null;
        }

        commodity = isElectronic ? match.Groups["root"].Value : commodity;
        var maturity = year.Length == 2
            ? new(CodeYears.FromTwoDigits(year, reference), month)
            : CodeYears.Coming(month, year[0] - '0', 10, reference) + (commodity == LongDeposits ? TenYears : 0);
        return (
            new(commodity == LongDeposits ? Deposits : commodity, maturity, isElectronic, match.Groups["option"].Value),
            year.Length == 2 ? CodeScheme.New : CodeScheme.Old);
    }

    public bool HasOldCode(DateOnly reference) =>
        Month - ContractMonth.Of(reference) is >= 0 and var ahead && ahead < (Commodity == Deposits ? 2 * TenYears : TenYears);

    /// <summary>The commodity and the code. The blank that pads a new floor code to four characters is left off.</summary>
    /// <exception cref="FormatException">One digit cannot name the year.</exception>
    public (string Commodity, string Code) Write(CodeScheme scheme, DateOnly reference)
    {
        var letter = MonthLetters[Month.Month - 1];
        if (scheme == CodeScheme.New)
        {
            return (Commodity, $"{(IsElectronic ? Commodity : "")}{letter}{Month.Year % 100:D2}{Option}");
        }

        if (!HasOldCode(reference))
        {
            throw new FormatException($"{Month} has no old code as of {reference:O}: one digit names only the next ten years.");
        }

        var commodity = Month - ContractMonth.Of(reference) < TenYears ? Commodity : LongDeposits;
        return (commodity, $"{(IsElectronic ? commodity + letter : MonthNames[Month.Month - 1])}{Month.Year % 10}{Option}");
    }

    [GeneratedRegex("""
        ^( (?<month>[A-Z]{3}) (?<year>[0-9])
         | (?<month>[A-Z]) (?<year>[0-9]{2})
         | (?<root>[A-Z][A-Z0-9]{2}) (?<month>[A-Z]) (?<year>[0-9]{1,2}) (?<option>[CP][0-9]{6})? )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
