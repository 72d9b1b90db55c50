namespace Medip.Futures;

internal enum HolidayShift
{
    Previous = 1,
    Next = 2,
}

/// <summary>The nth such weekday of the month (BVLP), or the one nearest to a day of the month (Ibovespa, item 9).</summary>
internal sealed record LastTradingDayRule(DayOfWeek Weekday, HolidayShift IfHoliday, int? Nth = null, int? NearestDay = null)
{
    public DateOnly In(ContractMonth month, HolidayCalendar calendar)
    {
        // Either rule names seven days in a row, of which one has the weekday.
        var first = new DateOnly(month.Year, month.Month, NearestDay - 3 ?? (7 * Nth!.Value) - 6);
        var day = first.AddDays((Weekday - first.DayOfWeek + 7) % 7);
        return calendar.IsTradingDay(day) ? day : calendar.AddTradingDays(day, IfHoliday == HolidayShift.Next ? 1 : -1);
    }

    public string? Problem() => (Nth, NearestDay) switch
    {
        ( >= 1 and <= 4, null) or (null, >= 4 and <= 25) => null,
        _ => "last_trading_day needs either nth, from 1 to 4, or nearest_day, from 4 to 25.",
    };
}
