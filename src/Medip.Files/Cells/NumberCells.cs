using System.Globalization;
using System.Text.RegularExpressions;

namespace Medip.Files;

/// <summary>Reads numbers with either decimal mark, exactly or not at all.</summary>
internal static partial class NumberCells
{
    private const int MaxDigits = 28;
    private const string Unreadable = "is not a number. Write it like 1234.5 or 1234,5.";

    public static bool IsNumber(string text) => Split(text) is not null;

    /// <param name="conventions">Null for a workbook's own number, whose point is always the decimal mark.</param>
    public static Parsed<decimal> Read(string text, NumberKind kind, Conventions? conventions, Column column)
    {
        if (Split(text) is not { } number)
        {
            return Unreadable;
        }

        if (number.Unit != Unit.None && (number.Unit == Unit.Percent) != (kind == NumberKind.Percent))
        {
            return kind == NumberKind.Percent ? "is an amount, where a figure per cent belongs." : "cannot be a percentage here.";
        }

        if (number.IsAmbiguous && kind != NumberKind.Percent && conventions is not null)
        {
            switch (conventions.IsDecimalMark(number.Mark, kind, column))
            {
                case null:
                    var fraction = kind == NumberKind.Whole && number.Fraction == "000" ? "" : $"{number.Mark}{number.Fraction}0";
                    return $"is ambiguous: '{number.Mark}' may mark thousands or decimals, and the file does not settle it. "
                        + $"Write {number.Whole}{number.Fraction} or {number.Whole}{fraction}.";
                case false:
                    number = number with { Whole = number.Whole + number.Fraction, Fraction = "" };
                    break;
            }
        }

        var value = Evaluate(number);
        return value.Problem is null && kind == NumberKind.Whole && !decimal.IsInteger(value.Value) ? "is not a whole number."
            : value.Problem is null && kind == NumberKind.Whole && Math.Abs(value.Value) > long.MaxValue ? "is too large."
            : value;
    }

    public static Evidence EvidenceOf(string text, bool isPercent) => Split(text) switch
    {
        null or { Mark: '\0' } => Evidence.None,
        { IsAmbiguous: true } when !isPercent => Evidence.None,
        { Mark: '.' } => Evidence.DecimalPoint,
        _ => Evidence.DecimalComma,
    };

    /// <summary>Gives 90001 for 90001.0 and 9.0001E+04, null for 9E+04, whose digits are gone, and other text as it is.</summary>
    public static string? RestoreDigits(string code)
    {
        if (!char.IsAsciiDigit(code[0]) || NumberedCode().Match(code) is not { Success: true } match)
        {
            return code;
        }

        if (match.Groups["digits"].Success)
        {
            return match.Groups["digits"].Value;
        }

        var digits = match.Groups["first"].Value + match.Groups["rest"].Value;
        var length = int.Parse(match.Groups["exponent"].ValueSpan, CultureInfo.InvariantCulture) + 1;
        return digits.Length >= length && digits.TrimEnd('0').Length <= length ? digits[..length] : null;
    }

    private static Parsed<decimal> Evaluate(Number number)
    {
        var scale = number.Fraction.Length - number.Exponent;
        var zeros = Math.Max(-scale, 0);
        var digits = (number.Whole + number.Fraction).TrimStart('0');

        // A spreadsheet's general format rounds a number of twelve digits or more to six.
        if (number.Exponent >= 11 && scale < 0 && digits.Length >= 6)
        {
            return "has been rounded by a spreadsheet. Write all its digits.";
        }

        if (scale > MaxDigits || digits.Length + zeros > MaxDigits)
        {
            return $"has more than {MaxDigits} digits.";
        }

        var units = digits.Length == 0 ? 0 : UInt128.Parse(digits + new string('0', zeros), CultureInfo.InvariantCulture);
        var isNegative = number.IsNegative && units > 0;
        return new decimal((int)units, (int)(units >> 32), (int)(units >> 64), isNegative, (byte)(scale + zeros));
    }

    private static Number? Split(string text)
    {
        // Nearly every number of a large file is plain, and is spared the pattern.
        var point = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (point < 0)
        {
            return new Number(false, text, "", '\0', 0, Unit.None, IsAmbiguous: false);
        }

        if (point > 0 && text[point] == '.' && !text.AsSpan(point + 1).ContainsAnyExceptInRange('0', '9'))
        {
            var (left, right) = (text[..point], text[(point + 1)..]);
            return new Number(false, left, right, '.', 0, Unit.None, CouldBeThousands(left, right));
        }

        var match = Written().Match(text switch
        {
            ['(', .. var debit, ')'] => $"-{debit}",
            [.. var debit, '-'] => $"-{debit}",
            _ => text,
        });
        var (whole, fraction) = (match.Groups["whole"].Value, match.Groups["fraction"].Value);
        var (group, mark) = (match.Groups["group"].Value, match.Groups["mark"].Value);
        if (whole.Length + fraction.Length == 0 || (group.Length > 0 && group == mark) || match.Groups["unit"].Captures.Count > 1)
        {
            return null;
        }

        var exponent = match.Groups["exponent"];
        return new Number(
            IsNegative: match.Groups["minus"].Success,
            Whole: group.Length > 0 ? whole.Replace(group, "", StringComparison.Ordinal) : whole,
            fraction,
            Mark: mark.Length > 0 ? mark[0] : group switch { "." => ',', "," => '.', _ => '\0' },
            exponent.Success ? int.Parse(exponent.ValueSpan, CultureInfo.InvariantCulture) : 0,
            match.Groups["unit"].Value switch { "" => Unit.None, "%" => Unit.Percent, _ => Unit.Euro },
            IsAmbiguous: group.Length == 0 && !exponent.Success && CouldBeThousands(whole, fraction));
    }

    private static bool CouldBeThousands(string whole, string fraction) =>
        whole is [not '0', ..] && whole.Length <= 3 && fraction.Length == 3;

    // The ungrouped form is tried first, so 4.125 has a decimal mark until the file's conventions say otherwise.
    [GeneratedRegex(
        """
        ^ (\+ | (?<minus>[-\u2212\u2013]))? ((?<unit>€)\ ?)?
        (?<whole> [0-9]* | [1-9][0-9]{0,2} (?<group>[.,\ '\u2019]) [0-9]{3} (\k<group>[0-9]{3})* )
        ((?<mark>[.,]) (?<fraction>[0-9]*))?
        ([eE] (?<exponent>[-+]?[0-9]{1,3}))?
        (\ ? (?<unit>%|€|EUR))? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Written();

    [GeneratedRegex(@"^((?<digits>[0-9]+)[.,]00?|(?<first>[1-9])([.,](?<rest>[0-9]+))?[eE]\+(?<exponent>[0-9]{2,3}))$")]
    private static partial Regex NumberedCode();

    private enum Unit
    {
        None,
        Percent,
        Euro,
    }

    /// <param name="Mark">The decimal mark that the number has, or that its grouping implies; else zero.</param>
    private readonly record struct Number(
        bool IsNegative, string Whole, string Fraction, char Mark, int Exponent, Unit Unit, bool IsAmbiguous);
}
