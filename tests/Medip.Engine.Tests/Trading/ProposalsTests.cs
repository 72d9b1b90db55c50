using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class ProposalsTests
{
    [Theory]
    [InlineData("D1")]
    [InlineData("AD1")]
    [InlineData("BTONLY")]
    public void Only_a_maker_of_the_segment_proposes(string code)
    {
        var day = new Scenario();

        Rejection?[] answers =
            [day.Propose(code, Bond, 10, 99, 100, 10), day.Withdraw(code, Bond), day.Suspend(code, Bond), day.Resume(code, Bond)];

        Assert.All(answers, answer => Assert.Equal(Reason.NotPermitted, answer?.Reason));
        Assert.Empty(day.Facts);
    }

    [Theory]
    [InlineData(false, 99.99, 100, null)]
    [InlineData(false, 100, 100, Reason.CrossedProposal)]
    [InlineData(false, 100.01, 100, Reason.CrossedProposal)]
    [InlineData(true, 2.001, 2, null)]
    [InlineData(true, 2, 2, Reason.CrossedProposal)]
    [InlineData(true, 1.999, 2, Reason.CrossedProposal)]
    internal void The_bid_is_strictly_below_the_offer_in_price(bool bill, decimal bid, decimal offer, Reason? expected) =>
        Assert.Equal(expected, new Scenario().Propose("MM1", bill ? Bill : Bond, 10, bid, offer, 10)?.Reason);

    [Fact]
    public void A_rejected_replacement_leaves_the_old_proposal()
    {
        var day = new Scenario();
        day.Propose("MM1", Bond, 10, 99, 100, 10);

        day.Propose("MM1", Bond, 10, 98, 101, 1);
        day.Accept("D1", Bond, Side.Sell, 10, 90);
        day.Accept("D1", Bond, Side.Buy, 10, 110);

        Assert.Equal(["D1 sells 10m to MM1 at 99", "D1 buys 10m from MM1 at 100"], day.Trades);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_suspended_proposal_cannot_trade_and_resumes_at_the_back_with_what_remained(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 11, level: 0);
        book.Accept("D1", 10, level: 0);
        book.Show("MM2", 15, level: 0);

        book.Day.Suspend("MM1", book.Isin);
        book.Accept("D1", 10, level: 0);
        book.Day.Resume("MM1", book.Isin);
        book.Accept("D2", 10, level: 0);

        Assert.Equal(
            ["D1 hits MM1: 10m at 0", "D1 hits MM2: 10m at 0", "D2 hits MM2: 5m at 0", "D2 hits MM1: 1m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void A_resumed_proposal_may_trade(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Cross("MM1", 10, level: 3);
        book.Day.Suspend("MM1", book.Isin);
        book.Show("MM2", 10, level: 0);

        book.Day.Resume("MM1", book.Isin);

        Assert.Equal(["MM1 hits MM2: 10m at 0"], book.Fills);
    }

    [Theory, ClassData(typeof(FourWays))]
    internal void The_same_proposal_again_ends_a_suspension_at_the_back(Side side, bool bill)
    {
        var book = new Mirror(side, bill);
        book.Show("MM1", 10, level: 0);
        book.Show("MM2", 10, level: 0);
        book.Day.Suspend("MM1", book.Isin);

        book.Show("MM1", 10, level: 0);
        book.Accept("D1", 20, level: 0);

        Assert.Equal(["D1 hits MM2: 10m at 0", "D1 hits MM1: 10m at 0"], book.Fills);
    }

    [Fact]
    public void Each_action_needs_a_proposal_in_the_right_state()
    {
        var day = new Scenario();
        day.Propose("MM1", Bond, 10, 99, 100, 10);

        Assert.Equal(Reason.NoProposal, day.Resume("MM1", Bond)?.Reason);
        Assert.Null(day.Suspend("MM1", Bond));
        Assert.Equal(Reason.NoProposal, day.Suspend("MM1", Bond)?.Reason);
        Assert.Null(day.Withdraw("MM1", Bond));
        Assert.Equal(Reason.NoProposal, day.Resume("MM1", Bond)?.Reason);
        Assert.Equal(Reason.NoProposal, day.Withdraw("MM1", Bond)?.Reason);
    }

    [Fact]
    public void A_proposal_lasts_until_both_sides_are_used_up()
    {
        var day = new Scenario();
        day.Propose("MM1", Bond, 10, 99, 100, 10);

        day.Accept("D1", Bond, Side.Buy, 10, 100);
        Assert.Equal(ProposalStatus.Live, day.StatusOf("MM1", Bond));
        day.Accept("D1", Bond, Side.Sell, 10, 99);

        Assert.Equal(Reason.NoProposal, day.Suspend("MM1", Bond)?.Reason);
        Assert.Equal(Reason.NoProposal, day.Withdraw("MM1", Bond)?.Reason);
    }

    [Fact]
    public void A_lost_stream_suspends_only_what_was_last_entered_through_it()
    {
        var day = new Scenario();
        day.Propose("MM1", Bond, 10, 99, 100, 10, session: 1);
        day.Propose("MM1", LiquidBond, 10, 99, 100, 10, session: 1);
        day.Propose("MM1", LiquidBond, 10, 99, 100, 10, session: 2);
        day.Propose("MM1", OtherBond, 10, 99, 100, 10);
        day.Propose("MM2", Bond, 10, 99, 100, 10, session: 1);
        day.Reload().Forget();

        day.Market.Proposals.Disconnect(day.Member("MM1"), session: 1);

        var change = Assert.Single(day.All<ProposalChanged>());
        Assert.Equal(("MM1", Bond, ProposalCause.Disconnected), (change.Maker, change.Isin, change.Cause));
    }

    [Fact]
    public void A_restart_suspends_every_proposal_before_the_opening_match_that_it_missed()
    {
        var day = new Scenario("08:10");
        day.Propose("MM1", Bond, 10, 99, 100, 10);
        day.Propose("MM2", Bond, 10, 100, 101, 10);

        day.Restart("09:00");

        Assert.Empty(day.Trades);
        Assert.Equal(
            [ProposalStatus.Suspended, ProposalStatus.Suspended], [day.StatusOf("MM1", Bond), day.StatusOf("MM2", Bond)]);
    }
}
