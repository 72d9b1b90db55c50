using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class BookTests
{
    [Theory, ClassData(typeof(FourWays))]
    internal void Priority_is_price_and_then_time(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 1);
        book.Show("MM3", 10, level: 0);
        book.Show("MM2", 10, level: 0);

        book.Accept("D1", 30, level: 1);

        Assert.Equal(["D1 hits MM3: 10m at 0", "D1 hits MM2: 10m at 0", "D1 hits MM1: 10m at 1"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_partial_fill_keeps_its_place_and_its_rest_trades_however_small(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM2", 10.1m, level: 0);
        book.Show("MM1", 10, level: 0);

        book.Accept("D1", 10, level: 0);
        book.Accept("D2", 10, level: 0);

        Assert.Equal(["D1 hits MM2: 10m at 0", "D2 hits MM2: 0.1m at 0", "D2 hits MM1: 9.9m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_replaced_side_keeps_its_place_only_for_no_more_than_remained(Side side, bool bill)
    {
        Assert.Equal("MM1", FirstAfterReplacing(14.9m));
        Assert.Equal("MM1", FirstAfterReplacing(15));
        Assert.Equal("MM2", FirstAfterReplacing(15.1m));

        string FirstAfterReplacing(decimal millions)
        {
            var book = new Mirror(side, bill);
            book.Show("MM1", 25, level: 0);
            book.Show("MM2", 25, level: 0);
            book.Accept("D1", 10, level: 0);
            book.Show("MM1", millions, level: 0);
            book.Accept("D1", 10, level: 0);
            return book.Fills.Last()["D1 hits ".Length..][..3];
        }
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void Each_side_of_a_replacement_is_judged_alone(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM2", 10, level: 0);
        book.Show("MM1", 10, level: 0, otherLevel: -20);

        book.Accept("D1", 10, level: 0);

        Assert.Equal(["D1 hits MM1: 10m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_side_that_changes_its_price_goes_to_the_back(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 1);
        book.Show("MM2", 10, level: 0);
        book.Show("MM1", 10, level: 0);

        book.Accept("D1", 10, level: 0);

        Assert.Equal(["D1 hits MM2: 10m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_book_that_grows_for_new_makers_keeps_its_queue(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Day.Must(new AddParticipants([.. Enumerable.Range(0, 70).Select(n => NewParticipant($"NEW{n}", Role.Maker))]));
        book.Show("NEW69", 10, level: 0);

        book.Accept("D1", 30, level: 9);

        Assert.Equal(["D1 hits MM1: 10m at 0", "D1 hits NEW69: 10m at 0"], book.Fills);
    }
}
