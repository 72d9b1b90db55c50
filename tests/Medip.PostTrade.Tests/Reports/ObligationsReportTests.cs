using Medip.Engine;

namespace Medip.PostTrade.Tests;

public class ObligationsReportTests
{
    [Fact]
    public void The_last_close_of_each_day_stands_in_whole_seconds_with_credited_gaps_apart()
    {
        using var register = RegisterOf(
            Close(21, Result("MM1", 100)),
            Close(21, Result("MM1", 18_000), Result("MM2", 17_999.9)),
            Close(22, Result("MM2", 500)));

        Assert.Equal(
            [
                "date,participant,isin,required_seconds,quoted_seconds,met,credited_seconds",
                "2026-12-21,MM1,PTOTEAOE0005,18000,18000,true,60",
                "2026-12-21,MM2,PTOTEAOE0005,18000,17999,false,60",
            ],
            ObligationsReport.Of(register, Day(21), Day(21)).Lines());
        Assert.Equal(["17999", "500"], ObligationsReport.Of(register, Day(1), Day(31), "MM2").Rows.Select(row => row[4]));
    }

    private static ObligationResult Result(string maker, double seconds) =>
        new(maker, "PTOTEAOE0005", TimeSpan.FromHours(5), TimeSpan.FromSeconds(seconds), TimeSpan.FromSeconds(60.5));
}
