using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class MatchingTests
{
    [Theory, ClassData(typeof(FourWays))]
    internal void An_acceptance_trades_up_to_and_including_its_limit_and_never_rests(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM2", 10, level: 1);
        book.Show("MM3", 10, level: 2);

        book.Accept("D1", 50, level: 1);
        book.Show("MM4", 10, level: 0);

        Assert.Equal(["D1 hits MM1: 10m at 0", "D1 hits MM2: 10m at 1"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_makers_acceptance_skips_its_own_proposal_which_keeps_its_place(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM2", 20, level: 0);

        book.Accept("MM1", 10, level: 0);
        book.Accept("D1", 10, level: 0);

        Assert.Equal(["MM1 hits MM2: 10m at 0", "D1 hits MM1: 10m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void An_entering_side_trades_at_the_resting_prices_and_its_rest_stays(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM2", 10, level: 2);
        book.Show("MM3", 10, level: 3);

        book.Cross("MM4", 25, level: 2);
        book.Show("MM5", 10, level: 1);

        Assert.Equal(["MM4 hits MM1: 10m at 0", "MM4 hits MM2: 10m at 2", "MM4 is hit by MM5: 5m at 2"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_replacement_never_meets_its_own_old_side(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);

        book.Cross("MM1", 10, level: 5);

        Assert.Empty(book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void The_opening_match_is_at_the_price_of_the_earlier_side(Side side, bool bill)
    {
        var book = new Mirror(side, bill, start: "07:30");
        book.Show("MM1", 10, level: 0);
        book.Cross("MM2", 25, level: 4);
        book.Day.At("08:10");
        book.Show("MM3", 10, level: 2);
        book.Show("MM4", 10, level: 5);

        book.Day.At("08:29:59.999999");
        Assert.Empty(book.Fills);
        book.Day.At("08:30");

        Assert.Equal(["MM2 hits MM1: 10m at 0", "MM2 is hit by MM3: 10m at 4"], book.Fills);
    }

    [Fact]
    public void The_opening_match_goes_in_listing_order_and_is_timed_at_the_open()
    {
        var day = new Scenario("08:00");
        foreach (var isin in new[] { OtherBond, Bond })
        {
            day.Propose("MM1", isin, 10, 99, 100, 10);
            day.Propose("MM2", isin, 10, 100, 101, 10);
        }

        day.At("11:00");

        Assert.Equal(
            [(Bond, day.Time("08:30")), (OtherBond, day.Time("08:30"))],
            day.All<TradeRegistered>().Select(trade => (trade.Isin, trade.Time)));
    }
}
