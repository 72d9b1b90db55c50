using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class TargetCalendarTests
{
    [Theory]
    [InlineData("2026-12-22", 3, "2026-12-28")]
    [InlineData("2026-12-30", 2, "2027-01-04")]
    [InlineData("2027-03-25", 1, "2027-03-30")]
    [InlineData("2027-03-30", -1, "2027-03-25")]
    [InlineData("2026-12-26", 1, "2026-12-28")]
    [InlineData("2026-12-26", 0, "2026-12-26")]
    public void Counting_skips_weekends_and_holidays(string from, int days, string expected) =>
        Assert.Equal(Date(expected), TargetCalendar.AddTradingDays(Date(from), days));
}
