using Medip.V1;

namespace Medip.Server.Tests;

public sealed class ControlGatewayTests
{
    [Fact]
    public async Task Limits_withdraw_what_is_outside_them_and_hold_after_a_restart()
    {
        await using var venue = await TestVenue.Start();
        await venue.Propose("MM1", "2.600", "2.500", isin: TestVenue.Bill);
        var limits = new InstrumentLimits
        {
            Isin = TestVenue.Bill,
            Lowest = "-0.100",
            Highest = "2.500",
            MaxQuantity = 50_000_000,
        };

        await venue.Operator.Control.SetLimitsAsync(new() { Limits = limits });
        await venue.Restart();

        var withdrawn = await venue["MM1"].Event(told => told.Proposal?.Cause == ProposalCause.OutsideLimits);
        Assert.Equal(ProposalStatus.None, withdrawn.Proposal.State.Status);
        var outside = await venue.Propose("MM1", "2.501", "2.400", isin: TestVenue.Bill);
        var large = await venue.Accept("DL1", "a1", Side.Buy, "2.400", 50_100_000, TestVenue.Bill);
        Assert.Equal(
            (RejectionReason.OutsidePriceLimit, RejectionReason.AboveMaximum),
            (outside.Rejection.Reason, large.Rejection.Reason));
        Assert.Equal([limits], (await venue["DL1"].Control.ListLimitsAsync(new())).Limits);
        Assert.Empty((await venue["DL2"].Control.ListLimitsAsync(new())).Limits);
        Assert.Equal("not_permitted", await venue["MM1"].Control.SetLimitsAsync(new() { Limits = limits }).Reason());
        Assert.Equal("missing_field", await venue.Operator.Control.SetLimitsAsync(new()).Reason());
        limits.MaxQuantity = -1;
        Assert.Equal("out_of_range", await venue.Operator.Control.SetLimitsAsync(new() { Limits = limits }).Reason());
    }

    [Fact]
    public async Task A_kill_switch_holds_after_a_restart_and_a_participant_lifts_only_its_own()
    {
        await using var venue = await TestVenue.Start();
        await venue.Propose("MM1", "93.10", "93.30");

        await venue["MM1"].Control.EngageKillSwitchAsync(new() { Reason = "Runaway." });
        Assert.Empty((await venue.Accept("DL1", "a1", Side.Buy, "93.30")).Acceptance.Trades);
        await venue.Operator.Control.EngageKillSwitchAsync(new() { Participant = "MM1" });
        await venue.Restart();

        Assert.Equal(2, (await venue["regulator"].Control.ListKillSwitchesAsync(new())).Switches.Count);
        Assert.Empty((await venue["MM2"].Control.ListKillSwitchesAsync(new())).Switches);
        Assert.Equal("not_permitted", await venue["MM2"].Control.LiftKillSwitchAsync(new() { Participant = "MM1" }).Reason());
        Assert.Equal("missing_field", await venue.Operator.Control.LiftKillSwitchAsync(new()).Reason());
        var left = (await venue["MM1"].Control.LiftKillSwitchAsync(new() { Both = true })).Switches.Single();
        Assert.Equal((false, "operator"), (left.Own, left.EngagedBy));
        Assert.Equal(RejectionReason.Blocked, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);

        Assert.Empty((await venue.Operator.Control.LiftKillSwitchAsync(new() { Participant = "MM1" })).Switches);
        Assert.Equal(1, (await venue.Trade("a2")).TradeId);
    }

    [Fact]
    public async Task A_participant_that_has_used_up_its_allowance_can_still_engage_its_switch()
    {
        // At this rate one query takes 100 seconds' allowance.
        await using var venue = await TestVenue.Start(
            configure: usual => usual with { Limits = new() { CommandsPerSecond = 1 } });
        var control = venue["MM1"].Control;
        await control.ListLimitsAsync(new());
        Assert.Equal("limit_reached", await control.ListLimitsAsync(new()).Reason());

        Assert.Single((await control.EngageKillSwitchAsync(new())).Switches);
    }
}
