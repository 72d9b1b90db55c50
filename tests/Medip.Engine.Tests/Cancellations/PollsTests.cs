using Medip.Primitives;
using static Medip.Engine.Tests.Dispute;

namespace Medip.Engine.Tests;

public class PollsTests
{
    private static readonly Rulebook OpenPoll = new() { OpenPoll = true };
    private static readonly GiveFairQuote Quote = new(1, 99.5m, 99.7m);

    [Theory]
    [InlineData("D1", 99.81, true)]
    [InlineData("D1", 99.80, false)]
    [InlineData("MM1", 99.39, true)]
    [InlineData("MM1", 99.40, false)]
    [InlineData("MM1", 105, false)]
    public void The_fifth_answer_decides(string requester, decimal price, bool cancels)
    {
        var day = Traded(price).Refused(requester).Named().Answered(99.5m, 99.7m, Five[..4]).Reload();
        Assert.Equal(CancellationStage.Polling, day.Stage());

        day.Must(Quote, Five[4]);

        Assert.Equal(
            cancels ? [(CancellationGround.Unilateral, requester)] : [],
            day.All<TradeCancelled>().Select(cancelled => (cancelled.Ground, cancelled.By)));
        var told = cancels ? day.Last<TradeCancelled>().Why : day.Notices("trade_stands").Single().Text;
        Assert.Contains("the fair bid is 99.5 and the fair offer 99.7", told, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2.079, true)]
    [InlineData(2.080, false)]
    public void A_bill_is_judged_on_its_yield(decimal traded, bool cancels)
    {
        var day = new Scenario();
        day.Propose("MM1", Cast.Bill, 10, 2.2m, traded, 10);
        day.Accept("D1", Cast.Bill, Side.Buy, 10, traded);
        day.Refused().Named();

        Assert.Equal(Reason.CrossedProposal, day.Execute(new GiveFairQuote(1, 2.09m, 2.11m), "D2")?.Reason);
        day.Answered(2.11m, 2.09m, Five);

        Assert.Equal(cancels ? CancellationStage.Cancelled : CancellationStage.Stands, day.Stage());
    }

    [Fact]
    public void The_members_are_asked_without_the_parties_or_the_price()
    {
        var day = Traded(105).Refused().At("09:05").Named();

        var question = Assert.Single(day.Notices("poll_question"));
        Assert.Equal(Five, question.To);
        Assert.Equal($"Give your bid and offer for {Cast.Bond} as at 2026-10-01T09:00:00.000+02:00.", question.Text);
        Assert.Equal(day.Time("09:20"), question.Deadline);
        Assert.Equal([Actor.Operators], day.Notices("poll_needs_members").Single().To);
    }

    [Theory]
    [InlineData("MM2 MM3 MM4 MM5", (int)Reason.InvalidValue)]
    [InlineData("MM2 MM3 MM4 MM5 MM5", (int)Reason.InvalidValue)]
    [InlineData("MM2 MM3 MM4 MM5 D2 AD1", (int)Reason.InvalidValue)]
    [InlineData("MM2 MM3 MM4 MM5 MM1", (int)Reason.NotPermitted)]
    [InlineData("MM2 MM3 MM4 MM5 D1", (int)Reason.NotPermitted)]
    [InlineData("MM2 MM3 MM4 MM5 NOBODY", (int)Reason.UnknownParticipant)]
    public void The_committee_names_five_members_that_are_not_parties(string members, int reason) =>
        Assert.Equal((Reason)reason, Traded().Refused().Execute(new NamePoll(1, [.. members.Split(' ')]))?.Reason);

    [Fact]
    public void A_member_that_has_left_is_not_polled()
    {
        var day = new Scenario();
        day.Must(new Leave("D2", new(2027, 1, 5)), "D2");
        day.At("2027-01-05 09:00").Trade();

        Assert.Equal(Reason.NotPermitted, day.Refused().Execute(new NamePoll(1, [.. Five]))?.Reason);
    }

    [Fact]
    public void Members_are_named_once_and_only_when_there_is_no_agreement()
    {
        var (day, name) = (Traded(), new NamePoll(1, [.. Five]));
        Assert.Equal(Reason.NotFound, day.Execute(name)?.Reason);
        day.Must(new RequestCancellation(1), "D1");
        Assert.Equal(Reason.TooEarly, day.Execute(name)?.Reason);
        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "D2")?.Reason);

        day.At("09:15").Must(name);

        Assert.Equal(Reason.OutOfOrder, day.Execute(name)?.Reason);
    }

    [Fact]
    public void Only_a_named_member_answers_once_with_a_sound_quote()
    {
        var day = Traded().Refused().Named().Answered(99.5m, 99.7m, "MM2");

        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "MM2")?.Reason);
        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "AD1")?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(Quote, "D1")?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(Quote)?.Reason);
        Assert.Equal(Reason.CrossedProposal, day.Execute(Quote with { Bid = 99.7m }, "MM3")?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(Quote with { Bid = 0 }, "MM3")?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(Quote with { Offer = decimal.MaxValue }, "MM3")?.Reason);
        Assert.Equal(Reason.OffStep, day.Execute(Quote with { Bid = 99.0000001m }, "MM3")?.Reason);
        Assert.Single(day.Market.Cancellations.Cases[1].Poll!.Answers);
    }

    [Fact]
    public void A_member_that_is_silent_for_15_minutes_is_replaced()
    {
        var (day, replace) = (Traded(105).Refused().Named(), new ReplacePolledMember(1, "D2", "AD1"));
        day.At("09:15").Answered(99.5m, 99.7m, Five[..4]);
        Assert.Equal(Reason.TooEarly, day.Execute(replace)?.Reason);

        Assert.Equal(Reason.NoRequest, day.Reload().At("09:15:00.000001").Execute(Quote, "D2")?.Reason);
        Assert.StartsWith("D2 has not answered", day.Notices("poll_overdue").Single().Text, StringComparison.Ordinal);
        Assert.Equal(Reason.OutOfOrder, day.Execute(replace with { Member = "MM2" })?.Reason);
        Assert.Equal(Reason.AlreadyExists, day.Execute(replace with { Replacement = "MM2" })?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(replace with { Replacement = "MM1" })?.Reason);
        day.At("09:20").Must(replace);
        day.At("09:35").Must(Quote, "AD1");

        Assert.Equal(CancellationStage.Cancelled, day.Stage());
    }

    [Theory]
    [InlineData("09:45:00", true)]
    [InlineData("09:45:00.000001", false)]
    public void Without_five_answers_45_minutes_after_the_request_the_trade_stands(string last, bool inTime)
    {
        var day = Traded(105).Refused().At("09:40").Named().Answered(99.5m, 99.7m, Five[..4]);

        Assert.Equal(inTime ? null : Reason.NoRequest, day.At(last).Execute(Quote, "D2")?.Reason);
        Assert.Equal(inTime ? CancellationStage.Cancelled : CancellationStage.Stands, day.Stage());
    }

    [Fact]
    public void A_deadline_that_passed_while_the_server_was_down_is_met_at_its_own_time()
    {
        var day = Traded().Refused();

        day.Restart("11:00");

        Assert.Equal(day.Time("09:45:00.000001"), day.Notices("trade_stands").Single().Time);
        Assert.Equal(Reason.TooLate, day.Execute(new NamePoll(1, [.. Five]))?.Reason);
    }

    [Fact]
    public void Agreement_during_the_poll_ends_it()
    {
        var day = Traded(105).Refused().Named().Answered(99.5m, 99.7m, Five[..4]);

        day.Must(new RequestCancellation(1), "MM1");

        Assert.Equal(["D2"], day.Notices("poll_closed").Single().To);
        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "D2")?.Reason);
        Assert.Equal(CancellationGround.Bilateral, day.At("19:00").All<TradeCancelled>().Single().Ground);
        Assert.Empty(day.Notices("trade_stands"));
    }

    [Fact]
    public void In_an_open_poll_the_first_five_to_answer_decide()
    {
        var day = Traded(105, OpenPoll).Refused();
        Assert.Equal(["MM2", "MM3", "MM4", "MM5", "D2", "AD1", "OTONLY"], day.Notices("poll_question").Single().To);
        Assert.Equal(Reason.OutOfOrder, day.Execute(new NamePoll(1, [.. Five]))?.Reason);
        Assert.Equal(Reason.NotPermitted, day.Execute(Quote, "MM1")?.Reason);

        day.Answered(99.5m, 99.7m, "AD1", "MM5", "OTONLY", "D2");
        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "D2")?.Reason);
        day.Must(Quote, "MM2");

        Assert.Equal(CancellationStage.Cancelled, day.Stage());
        Assert.Equal(["MM3", "MM4"], day.Notices("poll_closed").Single().To);
        Assert.Equal(Reason.NoRequest, day.Execute(Quote, "MM3")?.Reason);
    }

    [Theory]
    [InlineData("09:30:00", true)]
    [InlineData("09:30:00.000001", false)]
    public void An_open_poll_takes_answers_for_15_minutes(string last, bool inTime)
    {
        var day = Traded(105, OpenPoll);
        day.Must(new RequestCancellation(1), "D1");
        day.At("09:15").Answered(99.5m, 99.7m, Five[..4]);

        Assert.Equal(inTime ? null : Reason.NoRequest, day.Reload().At(last).Execute(Quote, "D2")?.Reason);
        Assert.Equal(inTime ? CancellationStage.Cancelled : CancellationStage.Stands, day.Stage());
    }
}
