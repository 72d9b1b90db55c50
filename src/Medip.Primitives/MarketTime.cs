using System.Globalization;

namespace Medip.Primitives;

/// <summary>
/// Central European wall time (Annex E). The summer-time rule of Directive 2000/84/EC is written out here because a
/// machine's zone files can change between a run and its replay.
/// </summary>
internal static class MarketTime
{
    private static readonly TimeSpan Winter = TimeSpan.FromHours(1);
    private static readonly TimeSpan Summer = TimeSpan.FromHours(2);

    public static DateTimeOffset Wall(Instant instant) => instant.Utc.ToOffset(OffsetAt(instant.Utc.UtcDateTime));

    public static DateOnly DateOf(Instant instant) => DateOnly.FromDateTime(Wall(instant).DateTime);

    public static Instant At(DateOnly date, TimeOnly time) => At(date.ToDateTime(time));

    /// <summary>The hour that occurs twice on an October Sunday is read as its second occurrence.</summary>
    public static Instant At(DateTime wall) =>
        Instant.From(new DateTimeOffset(DateTime.SpecifyKind(wall, DateTimeKind.Unspecified), OffsetAt(wall - Winter)));

    public static Instant StartOf(DateOnly date) => At(date, TimeOnly.MinValue);

    /// <summary>ISO 8601 with the offset, to the millisecond, or to the microsecond where that says more.</summary>
    public static string Format(Instant instant) => instant == Instant.Never
        ? "never"
        : Wall(instant).ToString(
            instant.Microseconds % 1000 == 0 ? "yyyy-MM-dd'T'HH:mm:ss.fffzzz" : "yyyy-MM-dd'T'HH:mm:ss.ffffffzzz",
            CultureInfo.InvariantCulture);

    private static TimeSpan OffsetAt(DateTime utc) => utc >= Change(utc.Year, 3) && utc < Change(utc.Year, 10) ? Summer : Winter;

    private static DateTime Change(int year, int month)
    {
        var lastDay = new DateTime(year, month, 31, 1, 0, 0);
        return lastDay.AddDays(-(int)lastDay.DayOfWeek);
    }
}
