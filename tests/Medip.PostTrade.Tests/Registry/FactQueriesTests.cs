using Medip.Engine;
using Medip.Primitives;

namespace Medip.PostTrade.Tests;

public class FactQueriesTests
{
    [Fact]
    public void Facts_of_a_kind_are_read_by_date_across_pages()
    {
        using var register = RegisterOf([.. Range(1, 3200).Select(id => Bond(id, day: 21 + (int)(id / 1500))), Close(23)]);

        Assert.Equal(Range(1, 3200), register.Facts<TradeRegistered>(Day(1), Day(31)).Select(trade => trade.TradeId));
        Assert.Equal(Range(1500, 1500), register.Facts<TradeRegistered>(Day(22), Day(22)).Select(trade => trade.TradeId));
        Assert.Empty(register.Facts<TradeRegistered>(Day(23), Day(22)));
        Assert.Single(register.Facts<DayClosed>(Day(23), Day(23)));
    }

    [Fact]
    public void Each_recipient_has_its_own_sequence_that_runs_on_across_days()
    {
        using var register = RegisterOf(Bond(1), Bill(2), Close(), Bond(3, day: 22), Cancelled(3, day: 22));

        Assert.Equal([new(1, Bond(1)), new(2, Bond(3, day: 22)), new(3, Cancelled(3, day: 22))], register.Feed("MM1", 0, 10));
        Assert.Equal([new(2, Bill(2))], register.Feed("DL1", 1, 1));
        Assert.Equal([new(1, Cancelled(3, day: 22))], register.Feed(Actor.Operators, 0, 10));
        Assert.Empty(register.Feed("MM1", 3, 10));
        Assert.Empty(register.Feed("MM1", 0, -1));
        Assert.Equal([4, 1, 0], new[] { "DL1", "MM2", "' OR 1" }.Select(register.LastSequence));
        Assert.Equal([0, 2, 4], new[] { 21, 22, 23 }.Select(day => register.LastSequenceBefore("DL1", Day(day))));
    }
}
