using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class TradingDayTests
{
    [Theory]
    [InlineData("07:29:59.999999", Phase.Closed, false, false)]
    [InlineData("07:30", Phase.PreMarket, true, false)]
    [InlineData("07:59:59.999999", Phase.PreMarket, true, false)]
    [InlineData("08:00", Phase.Preliminary, true, true)]
    [InlineData("08:29:59.999999", Phase.Preliminary, true, true)]
    [InlineData("08:30", Phase.Open, true, true)]
    [InlineData("17:29:59.999999", Phase.Open, true, true)]
    [InlineData("17:30", Phase.Closed, false, false)]
    internal void A_phase_includes_its_first_instant(string time, Phase phase, bool proposes, bool accepts)
    {
        foreach (var day in new[] { new Scenario("00:00").At(time), new Scenario(time) })
        {
            Assert.Equal(phase, day.Market.Day.Phase);
            Assert.Equal(proposes ? null : Reason.WrongPhase, day.Propose("MM1", Bond, 10, 99, 100, 10)?.Reason);
            Assert.Equal(accepts ? null : Reason.WrongPhase, day.Accept("D1", Bond, Side.Buy, 10, 100).Rejection?.Reason);
        }
    }

    [Theory]
    [InlineData("2026-10-03", false)]
    [InlineData("2026-10-04", false)]
    [InlineData("2026-10-05", true)]
    [InlineData("2026-12-24", true)]
    [InlineData("2026-12-25", false)]
    [InlineData("2027-03-26", false)]
    public void Only_TARGET_days_open(string date, bool opens) =>
        Assert.Equal(opens ? Phase.Open : Phase.Closed, new Scenario($"{date} 00:00").At("12:00").Market.Day.Phase);

    [Fact]
    public void The_schedule_follows_wall_time_across_the_end_of_summer()
    {
        var day = new Scenario("2026-10-23 00:00").At("2026-10-26 08:00");

        Assert.Equal(["05:30", "06:00", "06:30", "15:30", "06:30", "07:00"],
            day.Notices("phase").Select(notice => $"{notice.Time.Utc:HH:mm}"));
    }

    [Fact]
    public void The_close_cancels_live_and_suspended_proposals()
    {
        var day = new Scenario();
        day.Propose("MM1", Bond, 10, 99, 100, 10);
        day.Propose("MM2", Bond, 10, 99, 100, 10);
        day.Suspend("MM2", Bond);

        day.At("2026-10-02 09:00");

        Assert.Equal(2, day.All<ProposalChanged>().Count(change => change.Cause == ProposalCause.Closed));
        Assert.Equal(Reason.NoProposal, day.Resume("MM2", Bond)?.Reason);
        Assert.Null(day.Book(Bond).BestBid);
    }

    [Fact]
    public void Time_never_goes_back()
    {
        var day = new Scenario();

        day.Market.AdvanceTo(day.Time("07:00"));

        Assert.Equal((day.Time("09:00"), Phase.Open), (day.Market.Now, day.Market.Day.Phase));
    }

    [Fact]
    public void Opening_by_hand_makes_the_opening_match_and_holds_until_midnight()
    {
        var day = new Scenario("07:40");
        day.Propose("MM1", Bond, 10, 99, 100, 10);
        day.Propose("MM2", Bond, 10, 100, 101, 10);

        day.Must(new MovePhase(Phase.Open));

        Assert.Equal(["MM2 buys 10m from MM1 at 100"], day.Trades);
        Assert.Equal(Phase.Open, day.Reload().At("23:59:59").Market.Day.Phase);
        Assert.Equal(Phase.PreMarket, day.At("2026-10-02 07:30").Market.Day.Phase);
        Assert.Equal(new(2026, 10, 1), Assert.Single(day.All<DayClosed>()).Date);
    }

    [Fact]
    public void The_operator_can_return_to_the_schedule()
    {
        var day = new Scenario();
        day.Must(new MovePhase(Phase.PreMarket));

        day.At("10:00").Must(new MovePhase(null));

        Assert.Equal(Phase.Open, day.Market.Day.Phase);
        Assert.Equal(Phase.Closed, day.At("17:30").Market.Day.Phase);
        Assert.Equal(3, day.Notices("phase").Count());
        Assert.Equal(Reason.InvalidValue, day.Execute(new MovePhase((Phase)9))?.Reason);
    }

    [Fact]
    public void A_delay_moves_the_phases_that_have_not_begun_and_only_today()
    {
        var day = new Scenario("07:45");

        day.Must(new DelayStart(new(9, 30)));
        day.Reload().At("2026-10-02 08:30");

        Assert.Equal(["09:00", "09:30", "17:30", "07:30", "08:00", "08:30"], PhaseTimes(day));
        Assert.Single(day.Notices("schedule"));
    }

    [Fact]
    public void An_extension_moves_the_close_only_today()
    {
        var day = new Scenario("17:29:59");

        day.Must(new ExtendClose(new(18, 0)));
        day.Reload().At("2026-10-02 18:00");

        Assert.Equal(["18:00", "07:30", "08:00", "08:30", "17:30"], PhaseTimes(day));
    }

    [Fact]
    public void The_schedule_cannot_be_changed_backwards_or_afterwards()
    {
        Assert.Equal(Reason.OutOfRange, new Scenario("08:00").Execute(new DelayStart(new(8, 29)))?.Reason);
        Assert.Equal(Reason.OutOfRange, new Scenario("08:00").Execute(new DelayStart(new(17, 30)))?.Reason);
        Assert.Equal(Reason.TooLate, new Scenario("08:30").Execute(new DelayStart(new(9, 0)))?.Reason);
        Assert.Equal(Reason.OutOfRange, new Scenario().Execute(new ExtendClose(new(17, 29)))?.Reason);
        Assert.Equal(Reason.TooLate, new Scenario("17:30").Execute(new ExtendClose(new(18, 0)))?.Reason);
        Assert.Equal(Reason.WrongPhase, new Scenario("2026-10-03 09:00").Execute(new ExtendClose(new(18, 0)))?.Reason);
    }

    private static IEnumerable<string> PhaseTimes(Scenario day) =>
        day.Notices("phase").Select(notice => $"{MarketTime.Wall(notice.Time):HH:mm}");
}
