using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class SmallAcceptancesTests
{
    [Theory, ClassData(typeof(FourWays))]
    internal void The_threshold_is_the_minimum_in_the_open_phase_and_2_5m_before_it(Side side, bool bill)
    {
        foreach (var (start, threshold) in new[] { ("08:29:59", 2.5m), ("08:30", bill ? 10 : 5) })
        {
            var book = new Mirror(side, bill, start);
            book.Show("MM1", 50, level: 0);

            Assert.True(book.Accept("D1", threshold - 0.1m, level: 0).AwaitsConsent);
            Assert.Empty(book.Fills);
            Assert.Equal(1, book.Accept("D1", threshold, level: 0).Trades);
        }
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void It_is_put_to_the_best_other_maker_within_the_limit(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM3", 10, level: 1);
        book.Show("MM2", 10, level: 1);

        Assert.Equal(default, book.Accept("MM1", 1, level: 0));
        Assert.True(book.Accept("MM1", 1, level: 1).AwaitsConsent);
        Assert.Equal(Reason.NoRequest, book.Day.Answer("MM2", confirms: true)?.Reason);
        Assert.Null(book.Day.Answer("MM3", confirms: true));
        Assert.Equal(Reason.NoRequest, book.Day.Answer("MM3", confirms: true)?.Reason);
        Assert.Equal(["MM1 hits MM3: 1m at 1"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void Nothing_is_reserved_and_the_lesser_quantity_trades(Side side, bool bill)
    {
        var book = Asked(side, bill);
        book.Accept("D2", 19.5m, level: 0);

        book.Day.Answer("MM1", confirms: true);

        Assert.Equal(["D2 hits MM1: 19.5m at 0", "D1 hits MM1: 0.5m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void The_side_is_looked_at_only_when_the_maker_confirms(Side side, bool bill)
    {
        var book = Asked(side, bill);
        book.Day.Withdraw("MM1", book.Isin);
        book.Show("MM2", 10, level: -1);
        book.Show("MM1", 10, level: 0);

        book.Day.Answer("MM1", confirms: true);

        Assert.Equal(["D1 hits MM1: 1m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_side_that_is_not_live_at_the_price_asked_does_not_trade(Side side, bool bill)
    {
        Action<Mirror>[] changes =
        [
            book => book.Show("MM1", 10, level: 1),
            book => book.Show("MM1", 10, level: -1),
            book => book.Day.Suspend("MM1", book.Isin),
            book => book.Day.Withdraw("MM1", book.Isin),
            book => book.Accept("D2", 20, level: 0),
        ];
        foreach (var change in changes)
        {
            var book = Asked(side, bill);
            change(book);
            var request = book.Day.Last<ConsentRequested>().RequestId;
            book.Day.Forget();

            Assert.Equal(Reason.NoRequest, book.Day.Answer("MM1", confirms: true, request)?.Reason);
            Assert.Equal(ConsentResult.PriceGone, Assert.IsType<ConsentEnded>(Assert.Single(book.Day.Facts)).Result);
        }
    }

    [Theory]
    [InlineData("09:00:29.999999", true, ConsentResult.Traded)]
    [InlineData("09:00:29.999999", false, ConsentResult.Declined)]
    [InlineData("09:00:30", true, ConsentResult.Expired)]
    [InlineData("09:00:30", false, ConsentResult.Expired)]
    internal void The_maker_has_under_30_seconds_and_both_are_told(string time, bool confirms, ConsentResult expected)
    {
        var day = Asked().Day.Reload().At(time);

        Assert.Equal(expected == ConsentResult.Expired ? Reason.NoRequest : null, day.Answer("MM1", confirms)?.Reason);
        var ended = Assert.Single(day.At("09:05").All<ConsentEnded>());
        Assert.Equal((expected, day.Time(time)), (ended.Result, ended.Time));
        Assert.Equal(["MM1", "D1"], ended.Recipients());
    }

    [Fact]
    public void A_halt_ends_the_request_for_good_though_a_timely_decline_is_taken()
    {
        var book = Asked();
        book.Day.Must(new Halt(new(Bond)));
        book.Day.Must(new Unhalt(new(Bond)));
        book.Show("MM1", 10, level: 0);

        Assert.Equal(Reason.NoRequest, book.Day.Reload().Answer("MM1", confirms: true)?.Reason);
        Assert.Null(book.Day.Answer("MM1", confirms: false));
        Assert.Equal(ConsentResult.Stopped, Assert.Single(book.Day.At("09:05").All<ConsentEnded>()).Result);
    }

    [Fact]
    public void The_close_ends_the_request()
    {
        var day = Asked(start: "17:29:50").Day.At("17:30");

        Assert.Equal(ConsentResult.Stopped, day.Last<ConsentEnded>().Result);
        Assert.Equal(Reason.NoRequest, day.Answer("MM1", confirms: true)?.Reason);
    }

    [Fact]
    public void A_repeat_asks_nobody_again_and_learns_how_the_request_stands()
    {
        var book = Asked();

        Assert.Equal(new(0, 0, AwaitsConsent: true) { IsRepeat = true }, book.Accept("D1", 1, level: 2, "small"));
        book.Day.Answer("MM1", confirms: true);
        Assert.Equal(new(FirstTrade: 1, Trades: 1) { IsRepeat = true }, book.Accept("D1", 1, level: 2, "small"));
        Assert.Single(book.Day.All<ConsentRequested>());
    }

    private static Mirror Asked(Side side = Side.Buy, bool bill = false, string start = "09:00")
    {
        var book = new Mirror(side, bill, start);
        book.Show("MM1", 20, level: 0);
        Assert.True(book.Accept("D1", 1, level: 2, "small").AwaitsConsent);
        return book;
    }
}
