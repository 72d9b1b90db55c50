using Medip.Primitives;
using static Medip.Engine.Tests.Dispute;

namespace Medip.Engine.Tests;

public class CancellationRequestsTests
{
    private static readonly RequestCancellation Ask = new(1);
    private static readonly RefuseCancellation Refuse = new(1);

    [Theory]
    [InlineData("D1", "MM1")]
    [InlineData("MM1", "D1")]
    public void Requests_from_both_parties_cancel_the_trade(string first, string second)
    {
        var day = Traded();

        day.At("09:05").Must(new RequestCancellation(1, "Wrong bond."), first);
        Assert.Empty(day.All<TradeCancelled>());
        day.At("09:06").Reload().Must(Ask, second);

        var asked = Assert.Single(day.Notices("cancellation_requested"));
        Assert.Equal(["D1", "MM1", Actor.Operators], asked.To);
        Assert.Equal((1, day.Time("09:20")), (asked.TradeId, asked.Deadline));
        var expected = new TradeCancelled(
            1, Cast.Bond, "D1", "MM1", CancellationGround.Bilateral, $"{first} and {second}", "Both parties asked. Wrong bond.");
        Assert.Equal([expected with { Time = day.Time("09:06") }], day.All<TradeCancelled>());
    }

    [Fact]
    public void A_cancellation_restores_no_proposal()
    {
        var day = new Scenario();
        day.Propose("MM1", Cast.Bond, 10, 99.9m, 100, 10);
        day.Accept("D1", Cast.Bond, Side.Buy, 10, 100);

        day.Must(Ask, "D1");
        day.Must(Ask, "MM1");

        Assert.Single(day.All<TradeCancelled>());
        Assert.Null(day.Book(Cast.Bond).BestOffer);
    }

    [Theory]
    [InlineData("09:15:00", true)]
    [InlineData("09:15:00.000001", false)]
    public void Only_a_request_within_15_minutes_leads_to_a_poll(string time, bool unilateral)
    {
        var day = Traded().At(time).Refused();

        Assert.Equal(unilateral ? CancellationStage.AwaitingCommittee : CancellationStage.Stands, day.Stage());
    }

    [Fact]
    public void Fifteen_minutes_of_silence_open_the_poll()
    {
        var day = Traded();
        day.At("09:10").Must(Ask, "D1");

        Assert.Equal(CancellationStage.AwaitingCounterparty, day.Reload().At("09:24:59.999999").Stage());
        Assert.Equal(CancellationStage.AwaitingCommittee, day.At("09:25").Stage());
    }

    [Theory]
    [InlineData("09:15:00", null)]
    [InlineData("09:15:00.000001", (int)Reason.NoRequest)]
    public void A_refusal_is_taken_for_15_minutes(string time, int? reason)
    {
        var day = Traded();
        day.Must(Ask, "D1");

        Assert.Equal((Reason?)reason, day.At(time).Execute(Refuse, "MM1")?.Reason);
        Assert.Single(day.Notices("poll_opened"));
    }

    [Theory]
    [InlineData("09:01", "18:30:00", true)]
    [InlineData("09:01", "18:30:00.000001", false)]
    [InlineData("14:00", "18:30:00", true)]
    [InlineData("14:00", "18:30:00.000001", false)]
    [InlineData("18:30", "18:30:00", true)]
    public void The_other_party_can_agree_until_18_30_whatever_became_of_the_request(string asked, string agreed, bool cancels)
    {
        var day = Traded();
        day.At(asked).Must(Ask, "D1");

        var rejection = day.At(agreed).Execute(Ask, "MM1");

        Assert.Equal(cancels ? null : Reason.NoRequest, rejection?.Reason);
        Assert.Equal(cancels ? CancellationStage.Cancelled : CancellationStage.Stands, day.Stage());
    }

    [Fact]
    public void A_party_that_refused_and_won_the_poll_can_still_agree()
    {
        var day = Traded().Refused().Named().Answered(99.9m, 100.1m, Five);
        Assert.Equal(CancellationStage.Stands, day.Stage());

        day.At("12:00").Must(Ask, "MM1");

        Assert.Equal(CancellationGround.Bilateral, day.Last<TradeCancelled>().Ground);
    }

    [Fact]
    public void A_first_request_after_18_30_is_rejected_with_the_deadline()
    {
        var rejection = Traded().At("18:30:00.000001").Execute(Ask, "D1");

        Assert.Equal(Reason.TooLate, rejection?.Reason);
        Assert.Equal("Requests to cancel trade 1 were due by 2026-10-01T18:30:00.000+02:00 (Annex O).", rejection!.Message);
    }

    [Fact]
    public void The_last_moment_moves_with_an_extended_close()
    {
        var day = Traded();
        day.Must(Ask, "D1");
        day.Must(new ExtendClose(new(18, 0)));

        day.At("19:00").Must(Ask, "MM1");

        Assert.Equal(CancellationStage.Cancelled, day.Stage());
    }

    [Fact]
    public void A_trade_of_an_earlier_day_is_beyond_its_parties()
    {
        var day = Traded();
        day.Must(Ask, "D1");

        Assert.Equal(Reason.TooLate, day.At("2026-10-02 09:00").Execute(Ask, "MM1")?.Reason);
        Assert.Empty(day.Market.Cancellations.Cases);
    }

    [Fact]
    public void A_case_about_a_trade_near_midnight_runs_into_the_next_day()
    {
        var day = new Scenario("23:55");
        day.Must(new MovePhase(Phase.Open));
        day.Trade(price: 105);

        day.Refused().At("2026-10-02 00:05").Named().Answered(99.9m, 100.1m, Five);

        Assert.Equal(CancellationGround.Unilateral, day.Last<TradeCancelled>().Ground);
    }

    [Fact]
    public void A_repeated_request_neither_cancels_nor_moves_a_deadline()
    {
        var day = Traded();
        day.Must(Ask, "D1");

        day.At("09:10").Must(Ask, "D1");

        Assert.Equal(CancellationStage.AwaitingCommittee, day.At("09:15").Stage());
        Assert.Single(day.Notices("cancellation_requested"));
    }

    [Fact]
    public void A_step_by_the_wrong_party_or_out_of_order_is_rejected()
    {
        var day = Traded();
        Assert.Equal(Reason.NotPermitted, day.Execute(Ask, "D2")?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(Ask)?.Reason);
        Assert.Equal(Reason.NotFound, day.Execute(new RequestCancellation(2), "D1")?.Reason);
        Assert.Equal(Reason.NotFound, day.Execute(new RequestCancellation(long.MinValue), "D1")?.Reason);
        Assert.Equal(Reason.InvalidValue, day.Execute(new RequestCancellation(1, "two\nlines"), "D1")?.Reason);
        Assert.Equal(Reason.NoRequest, day.Execute(Refuse, "MM1")?.Reason);
        Assert.Empty(day.Facts);

        day.Must(Ask, "D1");
        Assert.Equal(Reason.NotPermitted, day.Execute(Refuse, "D1")?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(Refuse, "D2")?.Reason);
        day.Must(Refuse, "MM1");
        Assert.Equal(Reason.NoRequest, day.Execute(Refuse, "MM1")?.Reason);

        day.Must(Ask, "MM1");
        Assert.Equal(Reason.OutOfOrder, day.Reload().Execute(Ask, "MM1")?.Reason);
        Assert.Single(day.All<TradeCancelled>());
    }
}
