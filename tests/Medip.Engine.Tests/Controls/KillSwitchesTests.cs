using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class KillSwitchesTests
{
    private static readonly EngageKillSwitch Engage = new("MM1", "Runaway.");
    private static readonly LiftKillSwitch Lift = new("MM1");
    private readonly Scenario day = new();

    [Theory]
    [InlineData("MM1")]
    [InlineData(null)]
    public void It_withdraws_everything_and_blocks_entry_until_it_is_lifted(string? by)
    {
        day.Propose("MM1", Bond, 10, 99, 100, 10);
        day.Propose("MM1", Bill, 10, 2.1m, 2, 10);
        day.Suspend("MM1", Bill);
        day.Propose("MM2", Bond, 10, 98, 101, 10);
        day.Accept("MM1", Bond, Side.Buy, 1, 101);

        day.Must(Engage, by);

        Assert.Equal((ProposalStatus.None, ProposalStatus.None), (day.StatusOf("MM1", Bond), day.StatusOf("MM1", Bill)));
        Assert.Equal(ProposalStatus.Live, day.StatusOf("MM2", Bond));
        Assert.Equal(ConsentResult.Stopped, day.Last<ConsentEnded>().Result);
        Assert.Equal(["MM1", Actor.Operators], day.Notices("kill_switch_engaged").Single().To);
        day.Restart("2026-10-02 09:00");
        Assert.Equal(Reason.Blocked, Proposing());
        Assert.Equal(Reason.Blocked, day.Accept("MM1", Bond, Side.Buy, 10, 101).Rejection?.Reason);

        day.Must(Lift, by);
        Assert.Null(Proposing());
    }

    [Fact]
    public void A_participant_works_only_its_own()
    {
        Assert.Equal(Reason.NotPermitted, day.Execute(Engage, "MM2")?.Reason);
        day.Must(Engage);
        Assert.Equal(Reason.NotPermitted, day.Execute(Lift with { Both = true }, "MM1")?.Reason);

        day.Must(Engage, "MM1");
        Assert.Equal(Reason.NotPermitted, day.Execute(Lift, "MM2")?.Reason);
        day.Must(Lift with { Both = true }, "MM1");

        Assert.Equal(Reason.Blocked, Proposing());
    }

    [Fact]
    public void The_operator_lifts_a_participants_own_only_by_saying_so()
    {
        day.Must(Engage, "MM1");
        day.Must(Engage);

        day.Must(Lift);
        Assert.Equal(Reason.Blocked, Proposing());
        Assert.Equal(Reason.NotPermitted, day.Execute(Lift)?.Reason);

        day.Must(Lift with { Both = true });
        Assert.Null(Proposing());
    }

    [Fact]
    public void A_repeat_changes_nothing()
    {
        day.Must(Engage, "MM1");
        day.Must(Engage, "MM1");
        day.Must(Lift, "MM1");
        day.Must(Lift, "MM1");

        Assert.Equal(["kill_switch_engaged", "kill_switch_lifted"], day.All<Notice>().Select(notice => notice.Topic));
        Assert.Equal(Reason.UnknownParticipant, day.Execute(new EngageKillSwitch("MM9"))?.Reason);
    }

    [Fact]
    public void A_blocked_participant_can_still_ask_to_cancel_a_trade()
    {
        var trade = day.Trade();
        day.Must(Engage, "MM1");

        day.Must(new RequestCancellation(trade), "MM1");

        Assert.Single(day.Notices("cancellation_requested"));
    }

    private Reason? Proposing() => day.Propose("MM1", Bond, 10, 99, 100, 10)?.Reason;
}
