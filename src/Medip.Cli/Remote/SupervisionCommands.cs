using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>Cases, sanctions and late payments.</summary>
internal static class SupervisionCommands
{
    private static readonly Argument<int> Number = new("CASE") { Description = "The case's number" };
    private static readonly Argument<string> Text = Arguments.Argument("TEXT", "One line of up to 2,000 characters");
    private static readonly Argument<string> Reference = Arguments.Argument("REFERENCE", "The invoice's reference");

    private static readonly Func<IEnumerable<DisciplinaryCase>, Report> Cases = rows => Report.Of(rows)
        .Figure("case", row => row.CaseId)
        .Text("participant", row => row.Participant)
        .Text("stage", row => row.Stage.Word())
        .Text("opened", row => row.OpenedDate)
        .Text("answer_due", row => row.AnswerDue)
        .Text("opinion_due", row => row.OpinionDue)
        .Text("decision_due", row => row.DecisionDue)
        .Figure("precedent", row => row.PrecedentCaseId == 0 ? null : (decimal)row.PrecedentCaseId)
        .Text("sanction", row => Describe(row.Sanction))
        .Text("charge", row => row.Charge)
        .Text("answer", row => row.Answer)
        .Text("opinion", row => row.Opinion)
        .Text("reason", row => row.Reason)
        .Build();

    private static readonly Func<IEnumerable<Invoice>, Report> Invoices = rows => Report.Of(rows)
        .Text("reference", row => row.Reference)
        .Text("participant", row => row.Participant)
        .Figure("amount", row => row.Amount)
        .Text("due", row => row.DueDate)
        .Text("paid", row => row.PaidDate)
        .Figure("days_late", row => row.DaysLate)
        .Figure("interest", row => row.Interest)
        .Build();

    public static Command Build()
    {
        var learned = Arguments.Option("--learned", "DATE", "When you learned of the offence, as YYYY-MM-DD", required: true);
        return new("supervision", "Keep cases against participants, impose sanctions, and follow late payments.")
        {
            Cases.Showing("cases", "List the cases.", [Only], async call =>
                (await call.Venue.Supervision.ListCasesAsync(new() { Participant = call.Upper(Only) }, call.Options)).Cases),
            Cases.Showing("open", "Charge a participant.", [Code, Text, learned], async call =>
            {
                var request =
                    new OpenCaseRequest { Participant = call.Upper(Code), Charge = call[Text], LearnedDate = call[learned] };
                return [(await call.Venue.Supervision.OpenCaseAsync(request, call.Options)).DisciplinaryCase];
            }),
            Cases.Showing("answer", "Answer a charge.", [Number, Text], async call =>
            {
                var request = new AnswerCaseRequest { CaseId = CaseOf(call), Answer = call[Text] };
                return [(await call.Venue.Supervision.AnswerCaseAsync(request, call.Options)).DisciplinaryCase];
            }),
            Cases.Showing("refer", "Send a case to the committee.", [Number], async call =>
                [(await call.Venue.Supervision.ReferCaseAsync(new() { CaseId = CaseOf(call) }, call.Options)).DisciplinaryCase]),
            Cases.Showing("opinion", "Record the committee's opinion.", [Number, Text], async call =>
            {
                var request = new RecordOpinionRequest { CaseId = CaseOf(call), Opinion = call[Text] };
                return [(await call.Venue.Supervision.RecordOpinionAsync(request, call.Options)).DisciplinaryCase];
            }),
            Sanction(),
            Cases.Showing("dismiss", "Drop a charge.", [Number, Reason], async call =>
            {
                var request = new DismissCaseRequest { CaseId = CaseOf(call), Reason = call[Reason] };
                return [(await call.Venue.Supervision.DismissCaseAsync(request, call.Options)).DisciplinaryCase];
            }),
            Invoices.Showing("invoices", "List the invoices, with their interest so far.", [Only], async call =>
                (await call.Venue.Supervision.ListInvoicesAsync(new() { Participant = call.Upper(Only) }, call.Options))
                    .Invoices),
            Invoice(),
            Paid(),
        };
    }

    private static Command Sanction()
    {
        var kind = Arguments.Argument(
            "KIND",
            "What the offence alone deserves: warning, fine, suspension or exclusion. For a repeat, give the terms of the next");
        var fine = Arguments.Option("--fine", "EUROS", "The amount of a fine");
        var from = Arguments.Option("--from", "DATE", "The first day of a suspension, as YYYY-MM-DD [default: at once]");
        var until = Arguments.Option("--until", "DATE", "The last day of a suspension");
        var months = new Option<int?>("--months") { Description = "The length of an exclusion", HelpName = "N" };
        Symbol[] symbols = [Number, kind, fine, from, until, months, Reason];
        return Cases.Showing("sanction", "Decide a case against the participant.", symbols, async call =>
        {
            Sanction sanction = (call[fine], call[from] + call[until], call.Parsed.GetValue(months)) switch
            {
                ("", "", null) => new(),
                (var euros, "", null) => new() { Fine = euros },
                ("", _, null) => new() { Suspension = new() { FromDate = call[from], UntilDate = call[until] } },
                ("", "", { } length) => new() { ExclusionMonths = length },
                _ => throw new CommandException(
                    ExitCode.BadInput, "Give the terms of one sanction: --fine, --until or --months."),
            };
            sanction.Kind = WireText.Choice<SanctionKind>("kind", call[kind]);
            var request = new ImposeSanctionRequest { CaseId = CaseOf(call), Sanction = sanction, Reason = call[Reason] };
            return [(await call.Venue.Supervision.ImposeSanctionAsync(request, call.Options)).DisciplinaryCase];
        });
    }

    private static Command Invoice()
    {
        var amount = Arguments.Argument("AMOUNT", "Euros, such as 1250.50");
        var due = Arguments.Option("--due", "DATE", "The last day to pay without interest, as YYYY-MM-DD", required: true);
        return Invoices.Showing("invoice", "Record or correct an invoice.", [Reference, Code, amount, due], async call =>
        {
            var request = new RecordInvoiceRequest
            {
                Reference = call[Reference],
                Participant = call.Upper(Code),
                Amount = call[amount],
                DueDate = call[due],
            };
            return [(await call.Venue.Supervision.RecordInvoiceAsync(request, call.Options)).Invoice];
        });
    }

    private static Command Paid()
    {
        var date = Arguments.Option("--on", "DATE", "When it was paid, as YYYY-MM-DD [default: today]");
        return Invoices.Showing("paid", "Record that an invoice was paid in full.", [Reference, date], async call =>
        {
            var request = new RecordPaymentRequest { Reference = call[Reference], PaidDate = call[date] };
            return [(await call.Venue.Supervision.RecordPaymentAsync(request, call.Options)).Invoice];
        });
    }

    private static int CaseOf(RemoteCall call) => call.Parsed.GetValue(Number);

    private static string? Describe(Sanction? sanction) => sanction switch
    {
        { HasFine: true } => $"fine of {sanction.Fine}",
        { Suspension: { } days } => $"suspension from {days.FromDate} to {days.UntilDate}",
        { HasExclusionMonths: true } => $"exclusion for {sanction.ExclusionMonths} months",
        _ => sanction?.Kind.Word(),
    };
}
