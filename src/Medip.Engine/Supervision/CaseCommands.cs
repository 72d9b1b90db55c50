using Medip.Primitives;

namespace Medip.Engine;

/// <param name="Learned">When the operator learned of the offence (Art. 33).</param>
[Stored("open_case")]
internal sealed record OpenCase(string Participant, string Charge, DateOnly Learned) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Cases.Open(this);
}

/// <summary>The participant's answer (Art. 32.2), which the operator may record for it.</summary>
[Stored("answer_case")]
internal sealed record AnswerCase(int Id, string Answer) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Cases.Answer(Id, Answer, by);
}

/// <summary>Sends a case to the committee, once the evidence is taken (Art. 32.5).</summary>
[Stored("refer_case")]
internal sealed record ReferCase(int Id) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Cases.Refer(Id);
}

[Stored("record_opinion")]
internal sealed record RecordOpinion(int Id, string Opinion) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Cases.RecordOpinion(Id, Opinion);
}

/// <param name="Sanction">
/// Of the kind that the offence alone deserves, and with the terms of the kind that it draws. With none, the case is dismissed.
/// </param>
[Stored("decide_case")]
internal sealed record DecideCase(int Id, Sanction? Sanction, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Cases.Decide(this, by);
}
