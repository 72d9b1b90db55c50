using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Records an invoice, or corrects one that is not yet paid.</summary>
/// <param name="Amount">Euros.</param>
[Stored("record_invoice")]
internal sealed record RecordInvoice(string Reference, string Participant, decimal Amount, DateOnly Due) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Invoices.Record(this);
}

/// <param name="Paid">The day on which it was paid in full. With none, today.</param>
[Stored("record_payment")]
internal sealed record RecordPayment(string Reference, DateOnly? Paid = null) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Invoices.Pay(Reference, Paid ?? market.Day.Date);
}

/// <param name="Rate">Per cent a year: the rulebook's when the invoice was recorded.</param>
internal sealed record Invoice(
    string Reference, string Participant, decimal Amount, DateOnly Due, decimal Rate, DateOnly? Paid = null)
{
    public int DaysLate(DateOnly today) => Math.Max(0, (Paid ?? today).DayNumber - Due.DayNumber);

    /// <summary>Simple interest on actual days over 365, to the cent, half up.</summary>
    public decimal Interest(DateOnly today) =>
        Math.Round(Amount * Rate * DaysLate(today) / 36_500, 2, MidpointRounding.AwayFromZero);
}

/// <summary>What participants owe the operator, and the interest on what they pay late (Art. 10.1 j, Annex Q).</summary>
internal sealed class Invoices(Market market)
{
    private const int Capacity = 100_000;
    private const int ReferenceLength = 35;
    private const decimal Largest = 1_000_000_000;

    public ImmutableArray<Invoice> All { get; set; } = [];

    public Invoice? Find(string reference) => All.FirstOrDefault(invoice => invoice.Reference == reference);

    public Rejection? Record(RecordInvoice command)
    {
        var (reference, code, amount, due) = command;
        var known = Find(reference);
        var rejection = market.Members.Find(code) is null ? Membership.Unknown
            : (Text.Problem("reference", reference, ReferenceLength) ?? Dates.Problem("due date", due)) is { } problem
                ? new(Reason.InvalidValue, problem)
            : amount is <= 0 or > Largest || amount != Math.Round(amount, 2)
                ? new(Reason.OutOfRange, $"An invoice is for above 0 and at most {Largest:N0} euros, to the cent.")
            : known is not null && (known.Paid is not null || known.Participant != code)
                ? new(Reason.AlreadyExists, $"Invoice {reference} is paid, or is another participant's. Use a new reference.")
            : known is null && All.Length >= Capacity ? new(Reason.LimitReached, $"The venue holds at most {Capacity} invoices.")
            : null;
        if (rejection is null)
        {
            var invoice = new Invoice(reference, code, amount, due, market.Rules.LatePaymentRate);
            All = known is null ? All.Add(invoice) : All.Replace(known, invoice);
            market.Members.Tell(code, "invoice", $"Invoice {reference} to {code}, for {amount:N2} euros, is due by {due:O}.");
        }

        return rejection;
    }

    public Rejection? Pay(string reference, DateOnly date)
    {
        if (Find(reference) is not { } invoice)
        {
            return new(Reason.NotFound, "No invoice has that reference.");
        }

        Rejection? rejection = invoice.Paid is { } earlier
            ? new(Reason.OutOfOrder, $"Invoice {reference} was paid on {earlier:O}.")
            : Dates.Problem("date of payment", date) is { } problem ? new(Reason.InvalidValue, problem)
            : date > market.Day.Date ? new(Reason.OutOfRange, "The date of payment cannot be in the future.")
            : null;
        if (rejection is null)
        {
            All = All.Replace(invoice, invoice with { Paid = date });
            market.Members.Tell(
                invoice.Participant,
                "invoice",
                $"Invoice {reference} is paid. Its interest is {invoice.Interest(date):N2} euros (Annex Q).");
        }

        return rejection;
    }

    public void StartDay()
    {
        foreach (var invoice in All.Where(invoice => invoice.Paid is null && invoice.DaysLate(market.Day.Date) == 1))
        {
            market.Members.Tell(
                invoice.Participant,
                "invoice_overdue",
                $"Invoice {invoice.Reference} to {invoice.Participant} is overdue, and bears {invoice.Rate}% a year (Annex Q).");
        }
    }
}
