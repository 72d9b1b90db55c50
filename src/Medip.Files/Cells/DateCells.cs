using System.Globalization;
using System.Text.RegularExpressions;

namespace Medip.Files;

/// <summary>Reads dates and times in ISO, Portuguese and English forms.</summary>
internal static partial class DateCells
{
    private const string NoDate = "is not a date. Write it like 2037-04-15.";
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace;

    private static readonly string[] Months =
    [
        "january", "february", "march", "april", "may", "june", "july",
        "august", "september", "october", "november", "december",
        "janeiro", "fevereiro", "marco", "abril", "maio", "junho", "julho",
        "agosto", "setembro", "outubro", "novembro", "dezembro",
    ];

    public static Parsed<DateOnly> ReadDate(string text, Conventions conventions, Column column)
    {
        var (date, time) = Split(text);
        return time is null || ReadTime(time) is { Problem: null, Value.Ticks: 0 }
            ? ReadDay(date, conventions, column)
            : "has a time of day, where a date belongs. Write it like 2037-04-15.";
    }

    public static Parsed<WrittenTime> ReadDateTime(string text, Conventions conventions, Column column)
    {
        if (DateTime.TryParseExact(text, "s", CultureInfo.InvariantCulture, DateTimeStyles.None, out var plain))
        {
            return Stamp(plain, null);
        }

        var (dayText, timeText) = Split(text);
        var day = ReadDay(dayText, conventions, column);
        if (day.Problem is not (null or NoDate))
        {
            return day.Problem;
        }

        var zone = Zone().Match(timeText ?? "");
        var time = ReadTime(zone.Success ? timeText![..zone.Index] : timeText ?? "");
        var offset = new TimeSpan(Number(zone, "hours"), Number(zone, "minutes"), 0);
        if (day.Problem is not null || time.Problem is not null || offset > TimeSpan.FromHours(14))
        {
            return "is not a date and time. Write it like 2037-04-15T09:30:00.";
        }

        return Stamp(day.Value.ToDateTime(time.Value), !zone.Success ? null : zone.Groups["west"].Success ? -offset : offset);
    }

    public static Parsed<TimeOnly> ReadTime(string text)
    {
        var match = Clock().Match(text);
        var (hour, half) = (Number(match, "hour"), match.Groups["half"]);
        if (!match.Success || hour > (half.Success ? 12 : 23))
        {
            return "is not a time of day. Write it like 09:30 or 09:30:15.";
        }

        hour = half.Success ? (hour % 12) + (half.Value is "p" or "P" ? 12 : 0) : hour;
        var ticks = int.Parse(match.Groups["fraction"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);
        return new TimeOnly(hour, Number(match, "minute"), Number(match, "second")).Add(TimeSpan.FromTicks(ticks));
    }

    public static Evidence EvidenceOf(string text)
    {
        var match = YearLast().Match(Split(text).Date);
        return (Number(match, "first"), Number(match, "second")) switch
        {
            ( > 12 and <= 31, >= 1 and <= 12) => Evidence.DayFirst,
            ( >= 1 and <= 12, > 12 and <= 31) => Evidence.MonthFirst,
            _ => Evidence.None,
        };
    }

    private static Parsed<DateOnly> ReadDay(string text, Conventions conventions, Column column)
    {
        if (YearFirst().Match(text) is { Success: true } iso)
        {
            return Day(iso, Number(iso, "month"), Number(iso, "day"));
        }

        if (Named().Match(text) is { Success: true } named)
        {
            var name = Words.Key(named.Groups["month"].Value);
            var index = Array.FindIndex(Months, month => month.StartsWith(name, StringComparison.Ordinal));
            return index < 0 ? NoDate : Day(named, (index % 12) + 1, Number(named, "day"));
        }

        if (YearLast().Match(text) is not { Success: true } match)
        {
            // Workbooks count days from 1900 or from 1904, and a bare number does not say which.
            return Serial().IsMatch(text) ? "looks like a spreadsheet's day number. Format the column as dates." : NoDate;
        }

        var (first, second) = (Number(match, "first"), Number(match, "second"));
        var isDayFirst = first > 12 || first == second ? true
            : second > 12 ? false
            : match.Groups["mark"].Value == "." ? true
            : conventions.IsDayFirst(column);
        var (dayFirst, monthFirst) = (Day(match, second, first), Day(match, first, second));
        return isDayFirst switch
        {
            false => monthFirst,
            null when dayFirst.Problem is null => "is ambiguous: the day or the month may come first, and the file does not "
                + $"settle it. Write {dayFirst.Value:O} or {monthFirst.Value:O}.",
            _ => dayFirst,
        };
    }

    private static Parsed<DateOnly> Day(Match match, int month, int day)
    {
        var year = Number(match, "year");
        if (match.Groups["year"].Length == 2)
        {
            if (year >= 80)
            {
                return $"is ambiguous: the year may be 19{year} or 20{year}. Write all four digits.";
            }

            year += 2000;
        }

        return !IsInRange(year) ? OutOfRange
            : month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month) ? "is not a day of the calendar."
            : new DateOnly(year, month, day);
    }

    private static string OutOfRange => "is not in the years 1900 to 2199.";

    private static bool IsInRange(int year) => year is >= 1900 and <= 2199;

    private static Parsed<WrittenTime> Stamp(DateTime wall, TimeSpan? offset) =>
        IsInRange(wall.Year) ? new WrittenTime(wall, offset) : OutOfRange;

    private static (string Date, string? Time) Split(string text) =>
        TimeStart().Match(text) is { Success: true } gap ? (text[..gap.Index], text[(gap.Index + gap.Length)..]) : (text, null);

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"(?<=[0-9]) (T | ,?\ (às\ )?) (?=[0-9]{1,2}[:h])", Options)]
    private static partial Regex TimeStart();

    [GeneratedRegex(
        @"^(?<year>[0-9]{4}) ([-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2}) | (?<month>[0-9]{2})(?<day>[0-9]{2}))$",
        Options)]
    private static partial Regex YearFirst();

    // 27-04-14 could begin with its year, so hyphens need all four digits.
    [GeneratedRegex(
        @"^(?<first>[0-9]{1,2}) (?<mark>[-/.]) (?<second>[0-9]{1,2}) \k<mark> (?<year>[0-9]{4}|(?<!-)[0-9]{2})$",
        Options)]
    private static partial Regex YearLast();

    [GeneratedRegex(
        """
        ^( (?<day>[0-9]{1,2}) (\ de\ |[-/.\ ])? (?<month>\p{L}{3,9}) \.? (\ de\ |[-/,\ ]\ ?)? (?<year>[0-9]{4}|[0-9]{2})
         | (?<month>\p{L}{3,9}) \.?\ (?<day>[0-9]{1,2}) ,?\ (?<year>[0-9]{4})
         | (?<year>[0-9]{4}) [-/\ ] (?<month>\p{L}{3,9}) [-/\ ] (?<day>[0-9]{1,2}) )$
        """,
        Options)]
    private static partial Regex Named();

    [GeneratedRegex(
        """
        ^(?<hour>[0-9]{1,2}) [:h] (?<minute>[0-5][0-9]) (:(?<second>[0-5][0-9]) ([.,](?<fraction>[0-9]{1,9}))?)?
        (\ ?(?<half>[ap])m)?$
        """,
        Options)]
    private static partial Regex Clock();

    [GeneratedRegex(@"\ ?(Z | UTC | (\+|(?<west>[-\u2212])) (?<hours>[0-9]{2}) (:?(?<minutes>[0-5][0-9]))?)$", Options)]
    private static partial Regex Zone();

    [GeneratedRegex(@"^[0-9]{5}([.,][0-9]+)?$")]
    private static partial Regex Serial();
}
