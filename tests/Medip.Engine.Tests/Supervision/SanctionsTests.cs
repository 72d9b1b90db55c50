using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class SanctionsTests
{
    private static readonly Sanction Warning = new(SanctionKind.Warning);
    private static readonly Sanction Exclusion = new(SanctionKind.Exclusion) { ExclusionMonths = 12 };

    private readonly Scenario day = new();

    private Sanction? Last => day.Market.Cases.All[^1].Decision?.Sanction;

    [Theory]
    [InlineData(199_999, false)]
    [InlineData(200_000, true)]
    [InlineData(2_000_000, true)]
    [InlineData(2_000_001, false)]
    public void A_fine_is_from_2_000_to_20_000_euros(int cents, bool allowed) =>
        Assert.Equal(allowed ? null : Reason.OutOfRange, Decide(new(SanctionKind.Fine) { Fine = cents / 100m })?.Reason);

    [Theory]
    [InlineData("2026-10-05", "2026-12-04", null)]
    [InlineData("2026-10-05", "2026-12-05", "OutOfRange")]
    [InlineData("2026-09-30", "2026-10-05", "TooLate")]
    [InlineData("2026-10-05", "2026-10-04", "InvalidValue")]
    public void A_suspension_lasts_up_to_two_months(string from, string until, string? reason) =>
        Assert.Equal(reason, Decide(Suspension(from, until))?.Reason.ToString());

    [Theory]
    [InlineData(11, false)]
    [InlineData(12, true)]
    [InlineData(int.MaxValue, false)]
    public void An_exclusion_lasts_a_year_or_more(int months, bool allowed) =>
        Assert.Equal(allowed ? null : Reason.OutOfRange, Decide(Exclusion with { ExclusionMonths = months })?.Reason);

    [Fact]
    public void A_sanction_has_the_terms_of_its_kind_and_no_others()
    {
        Assert.Equal(Reason.InvalidValue, Decide(new(SanctionKind.Fine))?.Reason);
        Assert.Equal(Reason.InvalidValue, Decide(Warning with { Fine = 5000 })?.Reason);
    }

    [Theory]
    [InlineData("2027-04-01", true)]
    [InlineData("2027-04-02", false)]
    public void A_second_offence_within_six_months_draws_more_than_it_deserves_alone(string date, bool raised)
    {
        day.Sanction("MM1", Warning);
        day.On(date).Sanction("MM2", Warning);

        Assert.Equal(raised ? Reason.ConditionNotMet : null, Decide(Warning)?.Reason);
    }

    [Fact]
    public void Each_sanction_is_raised_by_one_step_and_exclusion_is_the_top()
    {
        day.Sanction("MM1", new(SanctionKind.Fine) { Fine = 2000 });

        day.Sanction("MM1", Warning with { Fine = 3000 });
        Assert.Equal(new(SanctionKind.Fine) { Fine = 3000, Escalated = true }, Last);
        day.Sanction("MM1", Suspension("2026-10-05", "2026-10-06") with { Kind = SanctionKind.Fine });
        Assert.Equal(SanctionKind.Suspension, Last?.Kind);
        Assert.Contains(
            "Art. 31.3 makes this an exclusion",
            Decide(Suspension("2026-10-07", "2026-10-08"))?.Message,
            StringComparison.Ordinal);
        day.Sanction("MM1", Exclusion with { Kind = SanctionKind.Suspension });
        Assert.Equal(Exclusion with { Escalated = true }, Last);
        day.Sanction("MM1", Exclusion);
        Assert.Equal(Exclusion, Last);
    }

    [Fact]
    public void A_suspension_from_today_withdraws_the_proposals_at_once_and_leaves_the_trades_standing()
    {
        day.Trade(seller: "MM1");
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);

        day.Sanction("MM1", Suspension("2026-10-01", "2026-10-02"));

        Assert.Equal((ProposalStatus.None, ProposalCause.Barred), (day.StatusOf("MM1", Bond), day.Last<ProposalChanged>().Cause));
        Assert.Equal(Reason.NotPermitted, day.Accept("MM1", Bond, Side.Buy, 10, 100).Rejection?.Reason);
        Assert.DoesNotContain("MM1", day.Obliged(Bond));
        Assert.Empty(day.All<TradeCancelled>());
    }

    [Fact]
    public void A_suspension_starts_and_ends_by_itself()
    {
        day.Sanction("MM1", Suspension("2026-10-06", "2026-10-07"));

        Assert.False(day.At("2026-10-05 23:59:59").Member("MM1").IsShutOut);
        Assert.True(day.At("2026-10-06 00:00").Member("MM1").IsShutOut);
        Assert.True(day.Reload().At("2026-10-07 23:59:59").Member("MM1").IsShutOut);
        Assert.Null(day.On("2026-10-08").Propose("MM1", Bond, 10, 99.40m, 99.50m, 10));
        Assert.Equal(
            [Day("2026-10-06"), Day("2026-10-08")], day.Notices("suspension").Select(notice => MarketTime.DateOf(notice.Time)));
    }

    [Fact]
    public void A_suspension_and_a_kill_switch_each_bar_a_member_whatever_becomes_of_the_other()
    {
        day.Must(new EngageKillSwitch("MM1"));
        Assert.False(day.Member("MM1").IsShutOut);
        Assert.Contains("MM1", day.Obliged(Bond));

        day.Sanction("MM1", Suspension("2026-10-01", "2026-10-01"));

        Assert.Equal(Reason.NotPermitted, day.Member("MM1").Barred?.Reason);
        Assert.Equal(Reason.Blocked, day.On("2026-10-02").Member("MM1").Barred?.Reason);
    }

    [Fact]
    public void An_excluded_member_returns_only_by_an_application_made_after_its_term()
    {
        var application = new RecordApplication(Participants[0], new(250_000_000));
        day.Sanction("MM1", Exclusion);
        day.Must(new AddParticipants(Participants));

        day.On("2027-09-30").Refuses(application, Reason.TooEarly, "2027-10-01 (Art. 31.4)");
        day.On("2027-10-01").Must(application);
        Assert.Equal(MemberStatus.Excluded, day.Member("MM1").Status);
        day.Must(new Admit("MM1", Day("2027-10-01")));

        Assert.Null(day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10));
    }

    private static Sanction Suspension(string from, string until) =>
        new(SanctionKind.Suspension) { Suspension = Days(from, until) };

    private Rejection? Decide(Sanction sanction) =>
        day.Execute(new DecideCase(day.Hear("MM1"), sanction, "As the committee advised."));
}
