using Medip.Primitives;

namespace Medip.Engine.Tests;

public class MarketTimeTests
{
    [Fact]
    public void Wall_time_agrees_with_the_zone_database_around_every_hour()
    {
        Repository.Needs(TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Brussels", out var zone), "the time zone database");
        for (var hour = new DateTimeOffset(2024, 1, 1, 0, 0, 0, default); hour.Year < 2032; hour = hour.AddHours(1))
        {
            foreach (var moment in new[] { hour.AddMicroseconds(-1), hour })
            {
                var (expected, instant) = (TimeZoneInfo.ConvertTime(moment, zone!), Instant.From(moment));

                Assert.True(expected.EqualsExact(MarketTime.Wall(instant)));
                Assert.True(zone!.IsAmbiguousTime(expected.DateTime) || MarketTime.At(expected.DateTime) == instant);
            }
        }
    }

    [Theory]
    [InlineData(1, 59, 0, "2026-10-25T01:59:00.000+02:00")]
    [InlineData(2, 30, 0, "2026-10-25T02:30:00.000+01:00")]
    [InlineData(3, 0, 1, "2026-10-25T03:00:00.000001+01:00")]
    public void The_hour_that_occurs_twice_is_read_as_the_second(int hour, int minute, int microsecond, string expected) =>
        Assert.Equal(expected, MarketTime.Format(MarketTime.At(new DateTime(2026, 10, 25, hour, minute, 0, 0, microsecond))));
}
