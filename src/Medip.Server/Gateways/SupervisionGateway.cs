using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class SupervisionGateway(Venue venue) : V1.SupervisionService.SupervisionServiceBase
{
    public override async Task<V1.OpenCaseResponse> OpenCase(V1.OpenCaseRequest request, ServerCallContext context)
    {
        var command = new OpenCase(
            Fields.Required("participant", request.Participant),
            Fields.Prose("charge", request.Charge),
            Fields.Date("learned_date", request.LearnedDate));
        return new() { DisciplinaryCase = await Step(command, context) };
    }

    [Allow(KeyRoles.Operator | KeyRoles.Participant)]
    public override async Task<V1.AnswerCaseResponse> AnswerCase(V1.AnswerCaseRequest request, ServerCallContext context) =>
        new() { DisciplinaryCase = await Step(new AnswerCase(request.CaseId, Fields.Prose("answer", request.Answer)), context) };

    public override async Task<V1.ReferCaseResponse> ReferCase(V1.ReferCaseRequest request, ServerCallContext context) =>
        new() { DisciplinaryCase = await Step(new ReferCase(request.CaseId), context) };

    public override async Task<V1.RecordOpinionResponse> RecordOpinion(
        V1.RecordOpinionRequest request, ServerCallContext context)
    {
        var command = new RecordOpinion(request.CaseId, Fields.Prose("opinion", request.Opinion));
        return new() { DisciplinaryCase = await Step(command, context) };
    }

    public override async Task<V1.ImposeSanctionResponse> ImposeSanction(
        V1.ImposeSanctionRequest request, ServerCallContext context)
    {
        var sanction = Fields.Required("sanction", request.Sanction).FromWire(venue.Today);
        return new() { DisciplinaryCase = await Decide(request.CaseId, sanction, request.Reason, context) };
    }

    public override async Task<V1.DismissCaseResponse> DismissCase(V1.DismissCaseRequest request, ServerCallContext context) =>
        new() { DisciplinaryCase = await Decide(request.CaseId, null, request.Reason, context) };

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListCasesResponse> ListCases(V1.ListCasesRequest request, ServerCallContext context)
    {
        var code = venue.View.Subject(context.Caller(), request.Participant);
        return new() { Cases = { await Cases(known => code is null || known.Participant == code, context) } };
    }

    public override async Task<V1.RecordInvoiceResponse> RecordInvoice(V1.RecordInvoiceRequest request, ServerCallContext context)
    {
        var command = new RecordInvoice(
            request.Reference,
            Fields.Required("participant", request.Participant),
            Fields.Decimal("amount", request.Amount),
            Fields.Date("due_date", request.DueDate));
        return new() { Invoice = await Bill(request.Reference, command, context) };
    }

    public override async Task<V1.RecordPaymentResponse> RecordPayment(V1.RecordPaymentRequest request, ServerCallContext context)
    {
        var command = new RecordPayment(request.Reference, Fields.OptionalDate("paid_date", request.PaidDate));
        return new() { Invoice = await Bill(request.Reference, command, context) };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListInvoicesResponse> ListInvoices(V1.ListInvoicesRequest request, ServerCallContext context)
    {
        var code = venue.View.Subject(context.Caller(), request.Participant);
        return new() { Invoices = { await Invoices(invoice => code is null || invoice.Participant == code, context) } };
    }

    private Task<V1.DisciplinaryCase> Decide(int id, Sanction? sanction, string reason, ServerCallContext context) =>
        Step(new DecideCase(id, sanction, Fields.Prose("reason", reason)), context);

    private async Task<V1.DisciplinaryCase> Step(MarketCommand command, ServerCallContext context)
    {
        var id = (await venue.Execute(context.Caller(), command)).OfType<CaseChanged>().Last().Case.Id;
        return (await Cases(known => known.Id == id, context)).Single();
    }

    private async Task<V1.Invoice> Bill(string reference, MarketCommand command, ServerCallContext context)
    {
        Fields.Required("reference", reference);
        await venue.Execute(context.Caller(), command);
        return (await Invoices(invoice => invoice.Reference == reference, context)).Single();
    }

    private async Task<IEnumerable<V1.DisciplinaryCase>> Cases(Func<Case, bool> wanted, ServerCallContext context)
    {
        var (today, rows) = await venue.Ask(context.Caller(), state =>
        {
            var (market, date) = (state.Market, state.Market.Day.Date);
            var cases = from known in market.Cases.All.Where(wanted)
                        let precedent = known.IsOpenOn(date) ? market.Sanctions.Precedent(known.Participant) : null
                        select (Case: known, Precedent: precedent);
            return (date, cases.ToList());
        });
        return rows.Select(row => row.Case.ToWire(today, row.Precedent));
    }

    private async Task<IEnumerable<V1.Invoice>> Invoices(Func<Invoice, bool> wanted, ServerCallContext context)
    {
        var (today, all) = await venue.Ask(context.Caller(), state => (state.Market.Day.Date, state.Market.Invoices.All));
        return all.Where(wanted).Select(invoice => invoice.ToWire(today));
    }
}
