using Medip.Engine;

namespace Medip.PostTrade.Tests;

public class ComplianceTests
{
    private const string Columns =
        "participant,days,obligations,missed,met_per_cent,required_seconds,short_seconds,credited_seconds,missed_isins";

    private static readonly DateOnly January = new(2027, 1, 4);

    private static readonly DayClosed[] Days =
    [
        Close(21, Result("MM2", "A", 18_000), Result("MM1", "A", 30_000), Result("MM1", "B", 17_000)),
        Close(22, Result("MM1", "A", 18_000), Result("MM1", "HALTED", 0) with { Required = TimeSpan.Zero }),
        Close(23, Result("MM1", "A", 0)) with { Date = January },
    ];

    [Fact]
    public void Time_to_spare_in_one_instrument_makes_up_for_none_in_another()
    {
        using var register = RegisterOf(Days);

        Assert.Equal(
            [$"date,{Columns}", "2026-12-21,MM1,1,2,1,50.00,36000,1000,120,B", "2026-12-21,MM2,1,1,0,100.00,18000,0,60,"],
            Compliance.Daily(register, Day(21), Day(21), null).Lines());
    }

    [Fact]
    public void The_monthly_report_covers_whole_months_and_never_rounds_a_share_up()
    {
        using var register = RegisterOf(Days);

        Assert.Equal(
            [$"month,{Columns}", "2026-12,MM1,2,3,1,66.66,54000,1000,180,B", "2027-01,MM1,1,1,1,0.00,18000,18000,60,A"],
            Compliance.Monthly(register, Day(31), January.AddDays(-3), "MM1").Lines());
    }

    private static ObligationResult Result(string maker, string isin, int seconds) =>
        new(maker, isin, TimeSpan.FromHours(5), TimeSpan.FromSeconds(seconds), TimeSpan.FromSeconds(60));
}
