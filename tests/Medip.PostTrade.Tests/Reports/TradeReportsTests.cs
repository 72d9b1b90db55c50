namespace Medip.PostTrade.Tests;

public class TradeReportsTests
{
    [Fact]
    public void The_register_shows_each_trade_and_what_became_of_it()
    {
        using var register = RegisterOf(Bond(1), Bill(2), Close(), Cancelled(2, why: "=1+1"), Marked(1));

        Assert.Equal(
            [
                "trade_id,time,isin,buyer,seller,aggressor,quantity,price,yield,settlement_date,accrued,amount,status,"
                    + "yield_to_maturity,origin,anomalous,reference,settlement_state,"
                    + "cancelled_at,cancelled_by,cancellation_ground,cancellation_reason",
                "1,2026-12-21T09:00:00.000+01:00,PTOTEAOE0005,DL1,MM1,buy,2500000,93.30,,2026-12-24,39452.05,2371952.05,standing,"
                    + "3.943411,acceptance,true,MDP00000000001,instructed,,,,",
                "2,2026-12-21T09:00:00.000+01:00,PTTESTBT0032,MM2,DL1,sell,20000000,98.088046,2.120,2026-12-23,0.00,19617609.20,"
                    + "cancelled,,acceptance,false,MDP00000000002,cancelled,"
                    + "2026-12-21T18:00:00.000+01:00,ops,major_failure,'=1+1",
            ],
            TradeReports.Trades(register, new TradeFilter()).Lines());
    }

    [Fact]
    public void A_participant_sees_its_own_fails()
    {
        using var register = RegisterOf(
            Bond(1), Bill(2), Bond(3), Close(), Reported(1, false, 24), Reported(2, false, 24), Reported(3, true, 24));

        Assert.Equal(
            [
                "trade_id,reference,trade_date,settlement_date,isin,buyer,seller,quantity,amount,reported,reason",
                "1,MDP00000000001,2026-12-21,2026-12-24,PTOTEAOE0005,DL1,MM1,2500000,2371952.05,2026-12-24,LACK",
            ],
            TradeReports.Fails(register, new TradeFilter { Participant = "MM1" }).Lines());
    }
}
