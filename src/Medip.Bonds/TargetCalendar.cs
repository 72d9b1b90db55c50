namespace Medip.Bonds;

/// <summary>The days on which the euro settles (TARGET, as fixed since 2002), which are the market's days (Annex F).</summary>
internal static class TargetCalendar
{
    public static bool IsTradingDay(DateOnly date) => date switch
    {
        { DayOfWeek: DayOfWeek.Saturday or DayOfWeek.Sunday } => false,
        { Month: 1 or 5, Day: 1 } or { Month: 12, Day: 25 or 26 } => false,
        _ => date.DayNumber - EasterSunday(date.Year).DayNumber is not (-2 or 1),
    };

    /// <summary>The trading day that many after the date, or before it if negative. Zero gives the date itself.</summary>
    public static DateOnly AddTradingDays(DateOnly date, int days)
    {
        var step = Math.Sign(days);
        while (days != 0)
        {
            date = date.AddDays(step);
            if (IsTradingDay(date))
            {
                days -= step;
            }
        }

        return date;
    }

    // The Gregorian computus: the first Sunday after the paschal full moon.
    public static DateOnly EasterSunday(int year)
    {
        var golden = year % 19;
        var century = year / 100;
        var moon = (century - (century / 4) - (((8 * century) + 13) / 25) + (19 * golden) + 15) % 30;
        if (moon == 29 || (moon == 28 && golden > 10))
        {
            moon--;
        }

        var fullMoon = new DateOnly(year, 3, 21).AddDays(moon);
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek);
    }
}
