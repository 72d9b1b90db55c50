using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Records a complete written application (Art. 7), in the place of any earlier one under that code.</summary>
/// <param name="Sponsor">The maker whose branch the applicant is (Art. 9).</param>
/// <param name="Received">With none, today.</param>
[Stored("record_application")]
internal sealed record RecordApplication(
    Participant Applicant, Capital Capital, string? Sponsor = null, DateOnly? Received = null)
    : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Admissions.Record(this);
}

[Stored("admit")]
internal sealed record Admit(string Code, DateOnly Starts) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Admissions.Admit(Code, Starts);
}

[Stored("refuse_application")]
internal sealed record RefuseApplication(string Code, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Admissions.Refuse(Code, Why);
}

/// <summary>Records the yearly proof of the conditions of admission (Art. 11 b, 12.1 c).</summary>
[Stored("record_proof")]
internal sealed record RecordProof(string Code, Capital Capital) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Admissions.Prove(Code, Capital);
}
