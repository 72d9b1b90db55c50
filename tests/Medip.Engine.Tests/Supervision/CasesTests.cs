using Medip.Primitives;
using static Medip.Engine.Tests.Administration;

namespace Medip.Engine.Tests;

public class CasesTests
{
    private static readonly OpenCase Open = new("MM1", "It did not quote on five days.", Day("2026-09-30"));
    private static readonly AnswerCase Answer = new(1, "Our line was down.");
    private static readonly RecordOpinion Opinion = new(1, "The charge holds.");
    private static readonly DecideCase Warn = new(1, new(SanctionKind.Warning), "A first offence.");

    private readonly Scenario day = new();

    [Fact]
    public void A_case_opens_within_sixty_days_of_learning_of_the_offence()
    {
        day.Refuses(Open with { Learned = Day("2026-08-01") }, Reason.TooLate, "2026-09-30 (Art. 33)");
        day.Refuses(Open with { Learned = Day("2026-10-02") }, Reason.OutOfRange);
        day.Refuses(Open with { Participant = "NOBODY" }, Reason.UnknownParticipant);
        day.Refuses(Open with { Charge = "" }, Reason.InvalidValue, "charge");
        day.Must(Open with { Learned = Day("2026-08-02") });

        var notice = Assert.Single(day.Notices("case"));
        Assert.Equal(["MM1", Actor.Operators], notice.To);
        Assert.Equal(day.Time("2026-10-16 00:00"), notice.Deadline);
    }

    [Theory]
    [InlineData("2026-10-15 23:59:59", true)]
    [InlineData("2026-10-16 00:00", false)]
    public void The_participant_has_ten_trading_days_to_answer(string time, bool inTime)
    {
        day.Must(Open);

        Assert.Equal(inTime ? null : Reason.TooLate, day.Reload().At(time).Execute(Answer, by: "MM1")?.Reason);
    }

    [Fact]
    public void Another_participant_cannot_answer_or_learn_that_the_case_exists()
    {
        day.Must(Open);

        Assert.Equal(day.Execute(Answer with { Id = 2 }, by: "MM2"), day.Execute(Answer, by: "MM2"));
        day.Refuses(Answer, Reason.NotFound, by: "MM2");
    }

    [Fact]
    public void The_committee_gets_the_case_only_after_the_answer_or_its_deadline()
    {
        day.Must(Open);

        day.On("2026-10-15").Refuses(new ReferCase(1), Reason.OutOfOrder, "2026-10-15");
        day.On("2026-10-16").Refuses(Opinion, Reason.OutOfOrder, "Art. 32.5");
        day.Refuses(Warn, Reason.OutOfOrder, "Art. 32.5");
        day.Must(new ReferCase(1));
        day.Refuses(new ReferCase(1), Reason.OutOfOrder);
    }

    [Theory]
    [InlineData("2026-10-08", true)]
    [InlineData("2026-10-09", false)]
    public void The_committee_has_five_trading_days_and_no_decision_comes_before_it(string date, bool inTime)
    {
        Refer();
        day.On("2026-10-08").Refuses(Warn, Reason.OutOfOrder, "2026-10-08");

        Assert.Equal(inTime ? null : Reason.TooLate, day.On(date).Execute(Opinion)?.Reason);
        day.Must(Warn);
    }

    [Theory]
    [InlineData("2026-11-07", true)]
    [InlineData("2026-11-08", false)]
    public void The_decision_is_due_thirty_days_after_the_committees_time_ends(string date, bool inTime)
    {
        Refer();
        day.Must(Opinion);

        Assert.Equal(inTime ? null : Reason.TooLate, day.On(date).Execute(Warn)?.Reason);
        Assert.Equal(inTime ? CaseStage.Sanctioned : CaseStage.Lapsed, day.Market.Cases.All[0].StageOn(Day("2027-01-01")));
        Assert.Contains(inTime ? "a warning" : "lapsed", day.Notices("case").Last().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_charge_can_be_dropped_at_any_stage_and_a_decision_is_final()
    {
        day.Must(Open);
        day.Must(new DecideCase(1, null, "It had a waiver."));

        day.Refuses(Answer, Reason.OutOfOrder, "decided on 2026-10-01", by: "MM1");
        day.Refuses(Warn, Reason.OutOfOrder, "decided on 2026-10-01");
        Assert.Null(day.Market.Sanctions.Precedent("MM1"));
    }

    private void Refer()
    {
        day.Must(Open);
        day.Must(Answer, by: "MM1");
        day.Refuses(Answer, Reason.OutOfOrder, by: "MM1");
        day.Must(new ReferCase(1));
    }
}
