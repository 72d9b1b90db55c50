using Google.Protobuf.WellKnownTypes;
using Medip.Primitives;

namespace Medip.Screens.Tests;

public sealed class WallClockTests
{
    [Fact]
    public void It_agrees_with_the_venue_at_every_hour_of_three_years()
    {
        for (var utc = new DateTimeOffset(2026, 1, 1, 0, 0, 0, default); utc.Year < 2029; utc = utc.AddHours(1))
        {
            Assert.Equal(MarketTime.Wall(Instant.From(utc)).DateTime, utc.ToTimestamp().Wall());
        }
    }

    [Fact]
    public void A_typed_time_is_market_time()
    {
        Assert.Equal(new DateTime(2026, 7, 1, 7, 0, 5), WallClock.Read("2026-07-01T09:00:05")!.ToDateTime());
        Assert.Null(WallClock.Read(""));
        Assert.Throws<FormatException>(() => WallClock.Read("20261-07-01T09:00"));
    }
}
