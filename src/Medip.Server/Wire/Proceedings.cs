using Medip.Engine;

namespace Medip.Server;

/// <summary>Converts cases, sanctions and invoices to and from the API's messages.</summary>
internal static class Proceedings
{
    public static Sanction FromWire(this V1.Sanction wire, DateOnly today) => new(Fields.Choice<SanctionKind>("kind", wire.Kind))
    {
        Fine = wire.HasFine ? Fields.Decimal("fine", wire.Fine) : null,
        Suspension = wire.Suspension is { } days
            ? new(Fields.OptionalDate("from_date", days.FromDate) ?? today, Fields.Date("until_date", days.UntilDate))
            : null,
        ExclusionMonths = wire.HasExclusionMonths ? wire.ExclusionMonths : null,
    };

    public static V1.DisciplinaryCase ToWire(this Case known, DateOnly today, Case? precedent) => new()
    {
        CaseId = known.Id,
        Participant = known.Participant,
        Stage = (V1.CaseStage)known.StageOn(today),
        Charge = known.Charge,
        LearnedDate = known.Learned.ToWire(),
        OpenedDate = known.Opened.ToWire(),
        AnswerDue = known.AnswerDue.ToWire(),
        Answer = known.Answer ?? "",
        OpinionDue = known.OpinionDue.ToWire(),
        Opinion = known.Opinion ?? "",
        DecisionDue = known.DecisionDue.ToWire(),
        DecidedDate = (known.Decision?.Date).ToWire(),
        DecidedBy = known.Decision?.By ?? "",
        Reason = known.Decision?.Why ?? "",
        Sanction = known.Decision?.Sanction?.ToWire(),
        PrecedentCaseId = precedent?.Id ?? 0,
    };

    public static V1.Invoice ToWire(this Invoice invoice, DateOnly today) => new()
    {
        Reference = invoice.Reference,
        Participant = invoice.Participant,
        Amount = Quotes.Cash(invoice.Amount),
        DueDate = invoice.Due.ToWire(),
        PaidDate = invoice.Paid.ToWire(),
        DaysLate = invoice.DaysLate(today),
        Rate = invoice.Rate.ToWire(),
        Interest = Quotes.Cash(invoice.Interest(today)),
    };

    private static V1.Sanction ToWire(this Sanction sanction)
    {
        V1.Sanction wire = sanction switch
        {
            { Fine: { } fine } => new() { Fine = Quotes.Cash(fine) },
            { Suspension: { } days } => new() { Suspension = days.ToWire() },
            { ExclusionMonths: { } months } => new() { ExclusionMonths = months },
            _ => new(),
        };
        (wire.Kind, wire.Escalated) = ((V1.SanctionKind)sanction.Kind, sanction.Escalated);
        return wire;
    }
}
