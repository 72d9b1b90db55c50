using System.Globalization;
using Medip.Bonds;

namespace Medip.Futures;

internal enum BaseCalendar
{
    Target = 1,
    Weekdays = 2,
}

/// <summary>The days on which a contract trades: those of a base calendar, less its own holidays.</summary>
internal sealed record HolidayCalendar(BaseCalendar Base, IReadOnlyList<Holiday>? Holidays = null)
{
    // Few enough that every search for a trading day soon ends.
    private const int MaxYearly = 40;
    private const int MaxHolidays = 400;

    public bool IsTradingDay(DateOnly date) =>
        (Base == BaseCalendar.Target
            ? TargetCalendar.IsTradingDay(date)
            : date.DayOfWeek is > DayOfWeek.Sunday and < DayOfWeek.Saturday)
        && Holidays?.Any(holiday => holiday.FallsOn(date)) != true;

    /// <summary>The trading day that many after the date, or before it if negative. Zero gives the date itself.</summary>
    public DateOnly AddTradingDays(DateOnly date, int days)
    {
        for (var step = Math.Sign(days); days != 0; days -= IsTradingDay(date) ? step : 0)
        {
            date = date.AddDays(step);
        }

        return date;
    }

    public string? Problem() =>
        Holidays is null ? null
        : Holidays.Count > MaxHolidays ? $"A calendar has at most {MaxHolidays} holidays."
        : Holidays.Any(holiday => holiday is null || !holiday.IsWellFormed())
            ? "A holiday's day is a date (2026-07-09), a day of each year (12-25) or up to 80 days from Easter "
                + "(easter-2, easter+60)."
        : Holidays.Count(holiday => !holiday.IsSingleDate()) > MaxYearly ? $"At most {MaxYearly} holidays may repeat each year."
        : null;
}

/// <param name="Day">A date (2026-07-09), a day of each year (12-25), or days from Easter Sunday (easter-2).</param>
/// <param name="From">The first year in which it is kept.</param>
/// <param name="Until">The last such year.</param>
internal sealed record Holiday(string Day, int? From = null, int? Until = null)
{
    private const string Easter = "easter";

    // Read once, since every step through a calendar asks each holiday. 2000 is a leap year, so it has every day.
    private readonly DateOnly? single = Parse(Day);
    private readonly DateOnly? yearly = Parse($"2000-{Day}");
    private readonly int? fromEaster = Day?.StartsWith(Easter, StringComparison.Ordinal) == true
        && int.TryParse(Day.AsSpan(Easter.Length), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var days)
        && days is >= -80 and <= 80 ? days : null;

    public bool FallsOn(DateOnly date) =>
        !(date.Year < From || date.Year > Until)
        && (date == single
            || (date.Month == yearly?.Month && date.Day == yearly?.Day)
            || (fromEaster is { } days && date == TargetCalendar.EasterSunday(date.Year).AddDays(days)));

    public bool IsWellFormed() => (single ?? yearly) is not null || fromEaster is not null;

    public bool IsSingleDate() => single is not null;

    private static DateOnly? Parse(string? text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
}
