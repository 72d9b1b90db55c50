using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class AdmissionsTests
{
    private const long Million = 1_000_000;

    private static readonly RecordApplication Dealer = new(NewParticipant("NEW", Role.Dealer), new(100 * Million));
    private static readonly RecordApplication Branch = Dealer with { Capital = new(0), Sponsor = "MM1" };
    private static readonly Admit Admit = new("NEW", Day("2027-01-04"));

    private readonly Scenario day = new();

    [Fact]
    public void An_admitted_maker_trades_and_must_quote_from_its_start_date()
    {
        day.Must(new RecordApplication(NewParticipant("NEW", Role.Maker), new(250 * Million)));
        Assert.Null(day.Market.Members.Find("NEW"));
        day.Reload().Must(new Admit("NEW", Day("2026-10-06")));

        Assert.Contains("D1", Assert.Single(day.Notices("membership")).To);
        Assert.Contains(
            "2026-10-06", day.On("2026-10-05").Propose("NEW", Bond, 10, 99.40m, 99.50m, 10)?.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("NEW", day.Obliged(Bond));
        Assert.False(day.Member("NEW").IsShutOut);
        Assert.Null(day.On("2026-10-06").Propose("NEW", Bond, 10, 99.40m, 99.50m, 10));
        Assert.Contains("NEW", day.Obliged(Bond));
    }

    [Theory]
    [InlineData("Dealer", 100 * Million, 0, 0, true)]
    [InlineData("Dealer", (100 * Million) - 1, 0, 0, false)]
    [InlineData("Adherent", 0, 0, 100 * Million, true)]
    [InlineData("Adherent", 0, 0, (100 * Million) - 1, false)]
    [InlineData("Dealer", 50 * Million, 900 * Million, 50 * Million, false)]
    [InlineData("Maker", 50 * Million, 200 * Million, 0, true)]
    [InlineData("Maker", 50 * Million, (200 * Million) - 1, 0, false)]
    [InlineData("Maker", 0, 0, 250 * Million, true)]
    [InlineData("Maker", 200 * Million, 0, (250 * Million) - 1, false)]
    public void Admission_needs_the_net_worth_or_the_guarantees_of_the_role(
        string role, long own, long parent, long guarantees, bool enough)
    {
        day.Must(new RecordApplication(NewParticipant("NEW", Enum.Parse<Role>(role)), new(own, parent, guarantees)));

        Assert.Equal(enough ? null : Reason.ConditionNotMet, day.Execute(Admit)?.Reason);
    }

    [Fact]
    public void An_application_can_be_decided_on_its_ninetieth_day()
    {
        day.Must(Dealer);

        day.On("2026-12-30").Must(Admit);

        Assert.Contains(day.Notices("application"), notice => MarketTime.DateOf(notice.Time) == Day("2026-12-23"));
        day.Refuses(new RefuseApplication("NEW", "Second thoughts."), Reason.OutOfOrder, "2026-12-30");
    }

    [Fact]
    public void After_ninety_days_it_has_lapsed_and_must_be_made_again()
    {
        day.Must(Dealer);

        day.On("2026-12-31").Refuses(Admit, Reason.TooLate, "2026-12-30");
        day.Must(Dealer);
        day.Must(Admit);
    }

    [Fact]
    public void The_ninety_days_run_from_its_receipt()
    {
        day.Refuses(Dealer with { Received = Day("2026-07-02") }, Reason.TooLate, "Art. 7.4");
        day.Refuses(Dealer with { Received = Day("2026-10-02") }, Reason.OutOfRange);
        day.Must(Dealer with { Received = Day("2026-07-03") });

        Assert.Equal(Day("2026-10-01"), day.Market.Members.Admissions.Find("NEW")?.DecisionDue);
    }

    [Fact]
    public void A_refusal_gives_its_grounds_and_is_final()
    {
        day.Must(Dealer);

        day.Refuses(new RefuseApplication("NEW", ""), Reason.InvalidValue, "Art. 3.3");
        day.Must(new RefuseApplication("NEW", "It is a leasing company."));
        day.Refuses(Admit, Reason.OutOfOrder);
    }

    [Fact]
    public void An_application_needs_a_free_code_a_role_and_an_account()
    {
        day.Refuses(Admit, Reason.NotFound);
        day.Refuses(Dealer with { Applicant = NewParticipant("D1", Role.Dealer) }, Reason.AlreadyExists);
        day.Refuses(Dealer with { Applicant = NewParticipant("NEW", Role.None) }, Reason.InvalidValue, "role");
        day.Refuses(
            Dealer with { Applicant = Dealer.Applicant with { Account = "90001 90002" } }, Reason.InvalidValue, "account");
        day.Refuses(Dealer with { Capital = new(long.MaxValue, long.MaxValue) }, Reason.InvalidValue);
        day.Must(Dealer);
        day.Refuses(Admit with { Starts = Day("2026-09-30") }, Reason.TooLate);
        day.Must(new AddParticipants([Dealer.Applicant]));
        day.Refuses(Admit, Reason.AlreadyExists);
    }

    [Fact]
    public void A_branch_needs_no_capital_but_a_maker_as_its_sponsor()
    {
        day.Refuses(Branch with { Sponsor = "NOBODY" }, Reason.UnknownParticipant);
        day.Must(Branch with { Sponsor = "D1" });
        day.Refuses(Admit, Reason.ConditionNotMet, "Art. 9.1");

        day.Must(Branch);
        day.Must(Admit);
        Assert.Equal("MM1", day.Reload().Member("NEW").Standing.Sponsor);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_branch_goes_when_its_sponsor_leaves_or_is_excluded(bool leaves)
    {
        day.Must(Branch);
        day.Must(Admit with { Starts = Day("2026-10-01") });
        day.Must(new Leave("MM1", Day("2027-01-05")));
        Assert.Equal(MemberStatus.Active, day.On("2027-01-04").Member("NEW").Status);

        if (leaves)
        {
            day.On("2027-01-05");
        }
        else
        {
            day.Sanction("MM1", new(SanctionKind.Exclusion) { ExclusionMonths = 12 });
        }

        Assert.Equal(MemberStatus.Left, day.Member("NEW").Status);
    }

    [Fact]
    public void The_conditions_are_proved_each_year_and_a_late_member_is_reported_but_goes_on_trading()
    {
        day.On("2027-09-24");
        Assert.Equal(Participants.Length, day.Notices("proof_due").Count());

        day.Refuses(new RecordProof("MM1", new(100 * Million)), Reason.ConditionNotMet, "Art. 6");
        day.On("2027-10-01").Must(new RecordProof("D1", new(100 * Million)));
        Assert.Empty(day.Notices("proof_overdue"));

        var late = day.On("2027-10-04").Notices("proof_overdue").Select(notice => notice.To[0]);
        Assert.Equal(Participants.Select(participant => participant.Code).Except(["D1"]), late);
        Assert.Equal(Day("2028-10-01"), day.Member("D1").Standing.ProofDue);
        Assert.Null(day.Member("MM1").Barred);
    }
}
