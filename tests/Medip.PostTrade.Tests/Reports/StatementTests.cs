namespace Medip.PostTrade.Tests;

public class StatementTests
{
    [Fact]
    public void It_has_a_participants_trades_then_its_cancellations_then_the_net_of_each_day()
    {
        using var register = RegisterOf(Bond(1), Bill(2), Bond(3), Close(), Cancelled(3), Cancelled(1, day: 22));

        Assert.Equal(
            [
                "date,participant,entry,trade_id,time,isin,side,counterparty,quote,settlement_date,nominal,cash",
                "2026-12-21,DL1,trade,1,2026-12-21T09:00:00.000+01:00,PTOTEAOE0005,buy,MM1,93.3,2026-12-24,2500000,-2371952.05",
                "2026-12-21,DL1,trade,2,2026-12-21T09:00:00.000+01:00,PTTESTBT0032,sell,MM2,2.12,2026-12-23,"
                    + "-20000000,19617609.20",
                "2026-12-21,DL1,trade,3,2026-12-21T09:00:00.000+01:00,PTOTEAOE0005,buy,MM1,93.3,2026-12-24,2500000,-2371952.05",
                "2026-12-21,DL1,cancellation,3,2026-12-21T18:00:00.000+01:00,PTOTEAOE0005,buy,MM1,93.3,2026-12-24,"
                    + "-2500000,2371952.05",
                "2026-12-21,DL1,net,,,PTTESTBT0032,,,,2026-12-23,-20000000,19617609.20",
                "2026-12-21,DL1,net,,,PTOTEAOE0005,,,,2026-12-24,2500000,-2371952.05",
                "2026-12-22,DL1,cancellation,1,2026-12-22T18:00:00.000+01:00,PTOTEAOE0005,buy,MM1,93.3,2026-12-24,"
                    + "-2500000,2371952.05",
                "2026-12-22,DL1,net,,,PTOTEAOE0005,,,,2026-12-24,-2500000,2371952.05",
            ],
            Statement.Of(register, "DL1", Day(21), Day(23)).Lines());
    }

    [Fact]
    public void It_has_nothing_of_other_participants()
    {
        using var register = RegisterOf(Bond(1), Bill(2), Cancelled(1));

        Assert.Equal(
            ["trade 2", "net "], Statement.Of(register, "MM2", Day(21), Day(21)).Rows.Select(row => $"{row[2]} {row[3]}"));
    }
}
