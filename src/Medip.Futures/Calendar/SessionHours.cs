using NodaTime;
using Instant = Medip.Primitives.Instant;

namespace Medip.Futures;

/// <summary>
/// A contract's day on its own wall clock. The zone's rules come from the copy of the IANA database inside NodaTime, so they
/// change only with a release, never between a run and its replay.
/// </summary>
/// <param name="Clearing">
/// When the day's prices are fixed and its statements made. Operators give their figures before it.
/// </param>
internal sealed record SessionHours(string Zone, TimeOnly Open, TimeOnly Close, TimeOnly Clearing)
{
    public DateTimeOffset Wall(Instant instant) =>
        NodaTime.Instant.FromDateTimeOffset(instant.Utc).InZone(Rules()).ToDateTimeOffset();

    public DateOnly DateOf(Instant instant) => DateOnly.FromDateTime(Wall(instant).DateTime);

    /// <summary>A time that summer time skips moves forward by the gap; one that occurs twice is read as its first.</summary>
    public Instant At(DateOnly date, TimeOnly time) =>
        Instant.From(Rules().AtLeniently(LocalDateTime.FromDateTime(date.ToDateTime(time))).ToDateTimeOffset());

    public string? Problem() =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(Zone) is null ? "hours.zone is an IANA time zone, such as Europe/Lisbon."
        : Open >= Close || Close > Clearing ? "The hours run in the order open, close, clearing, within one day."
        : null;

    private DateTimeZone Rules() => DateTimeZoneProviders.Tzdb[Zone];
}
