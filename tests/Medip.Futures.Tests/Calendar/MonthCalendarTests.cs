using static Medip.Futures.Tests.Scenario;

namespace Medip.Futures.Tests;

public sealed class MonthCalendarTests
{
    [Fact]
    public void The_rules_give_all_24_published_rows_of_2003()
    {
        var rows = new[] { "BCP", "PSI20" }.SelectMany(id => MonthCalendar.OfYear(Supplied(id), 2003)
            .Select(month => $"{id},{month.Code},{month.FirstTradingDay:O},{month.LastTradingDay:O},{month.Expiry:O}"));

        Assert.Equal(File.ReadLines(Repository.PathTo("samples", "futures-calendar-2003.csv")).Skip(1), rows);
    }

    [Theory]
    [InlineData("BCP", 2025, "B425", "2025-04-17", "2025-04-24")] // Good Friday is the third Friday.
    [InlineData("BCP", 2018, "BD18", "2018-12-21", "2018-12-28")]
    [InlineData("IBOV", 2026, "INDZ26", "2026-12-16", "2026-12-16")]
    [InlineData("IBOV", 2026, "INDG26", "2026-02-18", "2026-02-18")] // The 15th is a Sunday: three days on.
    [InlineData("IBOV", 2026, "INDQ26", "2026-08-12", "2026-08-12")] // The 15th is a Saturday: three days back.
    [InlineData("IBOV", 2022, "INDV22", "2022-10-13", "2022-10-13")] // The Wednesday is a holiday.
    public void Other_years_follow(string id, int year, string code, string last, string expiry)
    {
        var month = MonthCalendar.OfYear(Supplied(id), year).Single(month => month.Code == code);

        Assert.Equal((Day(last), Day(expiry)), (month.LastTradingDay, month.Expiry));
    }

    [Fact]
    public void The_Ibovespa_has_even_months() => Assert.Equal(
        ["INDG27", "INDJ27", "INDM27", "INDQ27", "INDV27", "INDZ27"],
            MonthCalendar.OfYear(Supplied("IBOV"), 2027).Select(month => month.Code));

    [Theory]
    [InlineData("BCP")]
    [InlineData("PSI20")]
    [InlineData("IBOV")]
    public void A_running_market_lists_and_ends_each_month_on_its_calendar_dates(string id)
    {
        var market = new Scenario(id, "2002-12-31 12:00");
        var months = Enumerable.Range(2003, 4).SelectMany(year => MonthCalendar.OfYear(Supplied(id), year)).ToList();
        for (var day = Day("2003-01-01"); day.Year < 2005; day = day.AddDays(1))
        {
            Assert.Equal(
                months.Where(month => month.FirstTradingDay <= day && day <= month.LastTradingDay).Select(month => month.Code),
                market.At($"{day:O} 12:00").Trading);
        }

        Assert.InRange(market.Market.Sessions[0].Months.Count, 3, 7);
    }

    [Theory]
    [InlineData("2026-02-16", false)] // Carnival
    [InlineData("2026-06-04", false)] // Corpus Christi
    [InlineData("2026-11-20", false)]
    [InlineData("2023-11-20", true)]
    [InlineData("2026-04-06", true)] // Easter Monday closes only TARGET.
    public void A_contract_has_holidays_of_its_own(string date, bool trades) =>
        Assert.Equal(trades, Supplied("IBOV").Calendar.IsTradingDay(Day(date)));
}
