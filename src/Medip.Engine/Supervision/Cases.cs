using System.Collections.Immutable;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The register of cases, whose steps come in order and in time (Art. 32-33). People decide; this keeps the dates.
/// </summary>
internal sealed class Cases(Market market)
{
    private const int Capacity = 10_000;

    private static readonly Rejection Unknown = new(Reason.NotFound, "There is no such case.");

    /// <summary>Numbered from 1.</summary>
    public ImmutableArray<Case> All { get; set; } = [];

    private DateOnly Today => market.Day.Date;

    public Case? Find(int id) => id >= 1 && id <= All.Length ? All[id - 1] : null;

    public Rejection? Open(OpenCase command)
    {
        var (code, charge, learned) = command;
        var (days, due) = (market.Rules.CaseOpeningDays, TargetCalendar.AddTradingDays(Today, market.Rules.CaseAnswerDays));
        return market.Members.Find(code) is null ? Membership.Unknown
            : CheckText("charge", charge) is { } problem ? problem
            : learned > Today ? new(Reason.OutOfRange, "The date on which the offence became known cannot be in the future.")
            : learned < Today.AddDays(-days)
                ? new(
                    Reason.TooLate,
                    $"A case opens within {days} days of learning of the offence: by {learned.AddDays(days):O} (Art. 33).")
            : All.Length >= Capacity ? new(Reason.LimitReached, $"The venue holds at most {Capacity} cases.")
            : Keep(
                new(All.Length + 1, code, charge, learned, Today, due), $"is opened, to be answered by {due:O}. {charge}", due);
    }

    public Rejection? Answer(int id, string answer, Actor by) =>
        Find(id) is not { } known || Membership.CheckActsFor(by, known.Participant) is not null ? Unknown
        : known.Answer is null && Today > known.AnswerDue
            ? new(Reason.TooLate, $"The answer was due by {known.AnswerDue:O} (Art. 32.2).")
        : CheckStage(known, CaseStage.AwaitingAnswer) ?? CheckText("answer", answer)
            ?? Keep(known with { Answer = answer }, "has been answered.");

    public Rejection? Refer(int id)
    {
        var due = TargetCalendar.AddTradingDays(Today, market.Rules.CaseOpinionDays);
        return Find(id) is not { } known ? Unknown : CheckStage(known, CaseStage.Inquiry) ?? Keep(
            known with { OpinionDue = due, DecisionDue = due.AddDays(market.Rules.CaseDecisionDays) },
            $"is with the committee, whose opinion is due by {due:O}.");
    }

    public Rejection? RecordOpinion(int id, string opinion) =>
        Find(id) is not { } known ? Unknown
        : known.Opinion is null && Today > known.OpinionDue
            ? new(Reason.TooLate, $"The opinion was due by {known.OpinionDue:O} (Art. 32.5).")
        : CheckStage(known, CaseStage.AwaitingOpinion) ?? CheckText("opinion", opinion)
            ?? Keep(
                known with { Opinion = opinion }, $"has the committee's opinion, and is to be decided by {known.DecisionDue:O}.");

    public Rejection? Decide(DecideCase command, Actor by)
    {
        if (Find(command.Id) is not { } known)
        {
            return Unknown;
        }

        // A charge can be dropped at any stage, but only the whole procedure leads to a sanction.
        var dropped = command.Sanction is null && known.IsOpenOn(Today);
        var outOfTurn = dropped ? null : CheckStage(known, CaseStage.AwaitingDecision);
        if ((outOfTurn ?? CheckText("reason", command.Why)) is { } rejection)
        {
            return rejection;
        }

        if (command.Sanction is not { } deserved)
        {
            return Keep(known with { Decision = new(Today, by.Name, command.Why, null) }, $"is dismissed. {command.Why}");
        }

        if (market.Sanctions.Weigh(known.Participant, deserved, out var sanction) is { } refusal)
        {
            return refusal;
        }

        Keep(known with { Decision = new(Today, by.Name, command.Why, sanction) }, $"ends in {sanction}. {command.Why}");
        market.Sanctions.Impose(market.Members.Find(known.Participant)!, sanction);
        return null;
    }

    public void StartDay()
    {
        foreach (var known in All.Where(known => known.Decision is null))
        {
            if (known.DecisionDue == Today.AddDays(-1))
            {
                Keep(known, $"was not decided by {known.DecisionDue:O}, and has lapsed.");
            }
            else if (known.DecisionDue == Today.AddDays(market.Rules.ReminderDays))
            {
                market.Members.TellOperators("case", $"Case {known.Id} must be decided by {known.DecisionDue:O} (Art. 32.6).");
            }
            else if (known.Answer is null && known.AnswerDue == Today.AddDays(-1))
            {
                Keep(known, $"was not answered by {known.AnswerDue:O}, and goes on without an answer.");
            }
        }
    }

    private static Rejection? CheckText(string field, string text) =>
        Text.Problem(field, text, Text.MessageLength) is { } problem ? new(Reason.InvalidValue, problem) : null;

    private Rejection? CheckStage(Case known, CaseStage needed) => known.StageOn(Today) switch
    {
        var stage when stage == needed => null,
        CaseStage.AwaitingAnswer =>
            new(Reason.OutOfOrder, $"{known.Participant} has until {known.AnswerDue:O} to answer (Art. 32.2)."),
        CaseStage.Inquiry => new(Reason.OutOfOrder, $"Case {known.Id} goes next to the committee (Art. 32.5)."),
        CaseStage.AwaitingOpinion =>
            new(Reason.OutOfOrder, $"The committee has until {known.OpinionDue:O} for its opinion (Art. 32.5)."),
        CaseStage.AwaitingDecision => new(Reason.OutOfOrder, $"Case {known.Id} awaits only its decision (Art. 32.6)."),
        CaseStage.Lapsed => new(Reason.TooLate, $"Case {known.Id} had to be decided by {known.DecisionDue:O} (Art. 32.6)."),
        _ => new(Reason.OutOfOrder, $"Case {known.Id} was decided on {known.Decision!.Date:O}."),
    };

    private Rejection? Keep(Case known, string news, DateOnly? answerBy = null)
    {
        All = known.Id > All.Length ? All.Add(known) : All.SetItem(known.Id - 1, known);
        market.Record(new CaseChanged(known));
        market.Record(new Notice(
            [known.Participant, Actor.Operators], "case", $"Case {known.Id} against {known.Participant} {news}")
        {
            Deadline = answerBy is { } last ? MarketTime.StartOf(last.AddDays(1)) : null,
        });
        return null;
    }
}
