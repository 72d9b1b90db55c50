using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Proceedings against a participant (Art. 32). Each due date is the last day on which its step is taken.</summary>
/// <param name="Learned">When the operator learned of the offence.</param>
internal sealed record Case(int Id, string Participant, string Charge, DateOnly Learned, DateOnly Opened, DateOnly AnswerDue)
{
    public string? Answer { get; init; }

    /// <summary>Set, as is <see cref="DecisionDue"/>, when the case goes to the committee.</summary>
    public DateOnly? OpinionDue { get; init; }

    public string? Opinion { get; init; }

    public DateOnly? DecisionDue { get; init; }

    public Decision? Decision { get; init; }

    public CaseStage StageOn(DateOnly date) =>
        Decision is { } decision ? decision.Sanction is null ? CaseStage.Dismissed : CaseStage.Sanctioned
        : OpinionDue is null ? Answer is null && date <= AnswerDue ? CaseStage.AwaitingAnswer : CaseStage.Inquiry
        : Opinion is null && date <= OpinionDue ? CaseStage.AwaitingOpinion
        : date <= DecisionDue ? CaseStage.AwaitingDecision
        : CaseStage.Lapsed;

    public bool IsOpenOn(DateOnly date) => StageOn(date) <= CaseStage.AwaitingDecision;
}

/// <summary>A case was opened, took a step or passed a deadline.</summary>
[Stored("case_changed")]
internal sealed record CaseChanged(Case Case) : Fact;

/// <param name="Sanction">With none, the case was dismissed.</param>
internal sealed record Decision(DateOnly Date, string By, string Why, Sanction? Sanction);

internal enum CaseStage
{
    AwaitingAnswer = 1,

    /// <summary>The operator takes the evidence, for which the rules set no time (Art. 32.3).</summary>
    Inquiry = 2,
    AwaitingOpinion = 3,
    AwaitingDecision = 4,
    Sanctioned = 5,
    Dismissed = 6,

    /// <summary>It was not decided in time.</summary>
    Lapsed = 7,
}
