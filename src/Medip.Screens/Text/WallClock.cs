using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using static System.TimeZoneInfo;

namespace Medip.Screens;

/// <summary>Shows moments in the market's Central European time, wherever the user and the console are.</summary>
internal static class WallClock
{
    // Made by hand, because a container often has no zone files.
    private static readonly TimeZoneInfo Zone = CreateCustomTimeZone("CET", TimeSpan.FromHours(1), "CET", "CET", "CEST",
    [
        AdjustmentRule.CreateAdjustmentRule(
            DateTime.MinValue.Date, DateTime.MaxValue.Date, TimeSpan.FromHours(1),
            LastSunday(3, hour: 2), LastSunday(10, hour: 3)),
    ]);

    public static DateTime Wall(this Timestamp moment) => ConvertTimeFromUtc(moment.ToDateTime(), Zone);

    public static string Clock(this Timestamp? moment) => moment?.Wall().ToString("HH:mm:ss", CultureInfo.InvariantCulture) ?? "";

    public static string DateAndClock(this Timestamp? moment) =>
        moment?.Wall().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? "";

    public static string ZoneName(this Timestamp moment) =>
        Zone.IsDaylightSavingTime(moment.ToDateTimeOffset()) ? Zone.DaylightName : Zone.StandardName;

    /// <summary>The moment that a browser's date-and-time field names, or null if the field is empty.</summary>
    /// <exception cref="FormatException">It names none.</exception>
    public static Timestamp? Read(string field) => field == "" ? null
        : DateTime.TryParse(field, CultureInfo.InvariantCulture, out var wall) && wall.Year > 1
            ? Timestamp.FromDateTimeOffset(new(DateTime.SpecifyKind(wall, DateTimeKind.Unspecified), Zone.GetUtcOffset(wall)))
        : throw new FormatException();

    private static TransitionTime LastSunday(int month, int hour) =>
        TransitionTime.CreateFloatingDateRule(DateTime.MinValue.AddHours(hour), month, week: 5, DayOfWeek.Sunday);
}
