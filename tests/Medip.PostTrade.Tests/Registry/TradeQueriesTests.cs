using Medip.Engine;

namespace Medip.PostTrade.Tests;

public class TradeQueriesTests
{
    [Fact]
    public void Each_condition_narrows_the_trades()
    {
        using var register = RegisterOf(
            Bond(1), Bill(2), Bond(3, 22), Bill(4, 22), Bond(5, 28),
            Reported(2, false, 23), Reported(3, false, 28), Reported(1, true, 24));
        (TradeFilter Filter, long[] Ids)[] cases =
        [
            (new(), [1, 2, 3, 4, 5]),
            (new() { From = Day(22) }, [3, 4, 5]),
            (new() { To = Day(27) }, [1, 2, 3, 4]),
            (new() { From = Day(23), To = Day(27) }, []),
            (new() { From = Day(29) }, []),
            (new() { To = Day(20) }, []),
            (new() { Participant = "MM2" }, [2, 4]),
            (new() { Participant = "MM1", From = Day(22), To = Day(22) }, [3]),
            (new() { Isin = "PTOTEAOE0005", AfterTradeId = 1 }, [3, 5]),
            (new() { TradeId = 4 }, [4]),
            (new() { TradeId = 4, Participant = "MM1" }, []),
            (new() { TradeId = 0 }, []),
            (new() { FailsOnly = true }, [2, 3]),
            (new() { FailsOnly = true, Participant = "MM1" }, [3]),
        ];

        Assert.All(cases, item => Assert.Equal(item.Ids, register.Trades(item.Filter).Ids()));
    }

    [Fact]
    public void Pages_neither_skip_nor_repeat()
    {
        using var register = RegisterOf(Range(1, 2 * Register.PageSize).Select(id => Bond(id)));

        Assert.Equal(Range(1, 2 * Register.PageSize), register.Trades(new TradeFilter()).Ids());
        Assert.Equal([8, 9], register.Trades(new TradeFilter { AfterTradeId = 7 }, max: 2).Ids());
    }

    [Fact]
    public void A_cancelled_trade_stays_with_who_cancelled_it_first_when_and_why()
    {
        using var register = RegisterOf(Bond(1), Cancelled(1), Cancelled(1, day: 22, why: "Again"));

        var first = new TradeCancellation(At(21, "18:00"), CancellationGround.MajorFailure, "ops", "Wrong bond");
        Assert.Equal(new RegisteredTrade(Bond(1), first, Anomalous: false, Instructed: false, null), register.FindTrade(1));
    }

    [Fact]
    public void The_settlement_state_follows_the_latest_report()
    {
        using var register = RegisterOf(Bond(1), Bond(2));
        Assert.Equal(SettlementState.Pending, State(1));

        register.Add(Close());
        Assert.Equal(SettlementState.Instructed, State(1));

        register.Add(Reported(1, settled: false, 24), Reported(2, settled: false, 24));
        Assert.Equal(SettlementState.Failed, State(1));

        register.Add(Reported(1, settled: true, 28), Reported(1, settled: false, 24));
        Assert.Equal(SettlementState.Settled, State(1));

        register.Add(Cancelled(1, 30), Cancelled(2, 30));
        Assert.Equal((SettlementState.Settled, SettlementState.Cancelled), (State(1), State(2)));
        Assert.Empty(register.Trades(new TradeFilter { FailsOnly = true }));

        SettlementState State(long id) => register.FindTrade(id)!.SettlementState;
    }
}
