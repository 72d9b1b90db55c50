using Medip.Primitives;
using static Medip.Engine.Tests.Administration;

namespace Medip.Engine.Tests;

public class InvoicesTests
{
    private static readonly RecordInvoice Fees = new("2026/14", "MM1", 10_000, Day("2026-10-15"));

    private readonly Scenario day = new();

    [Theory]
    [InlineData("2026-10-14", 0)]
    [InlineData("2026-10-15", 0)]
    [InlineData("2026-10-16", 329)] // 10,000 x 12% x 1/365 = 3.2877
    [InlineData("2026-12-27", 24_000)] // 73 days, a fifth of a year
    [InlineData("2028-10-14", 240_000)] // 730 days, and no interest on interest
    public void Interest_is_simple_at_12_per_cent_from_the_day_after_the_due_date(string date, int cents) =>
        Assert.Equal(
            cents / 100m, new Invoice("1", "MM1", 10_000, Day("2026-10-15"), new Rulebook().LatePaymentRate).Interest(Day(date)));

    [Fact]
    public void Half_a_cent_rounds_up() =>
        Assert.Equal(0.01m, new Invoice("1", "MM1", 18.25m, Day("2026-10-15"), Rate: 10).Interest(Day("2026-10-16")));

    [Fact]
    public void An_unpaid_invoice_is_reported_once_and_bears_interest_until_the_day_it_was_paid()
    {
        day.Must(Fees);
        Assert.Empty(day.On("2026-10-15").Notices("invoice_overdue"));
        Assert.Equal(["MM1", Actor.Operators], Assert.Single(day.On("2026-10-30").Notices("invoice_overdue")).To);

        day.Must(new RecordPayment("2026/14", Day("2026-10-16")));

        Assert.Equal(3.29m, day.Reload().Market.Invoices.All.Single().Interest(Day("2027-01-01")));
        Assert.Contains("3.29 euros", day.Notices("invoice").Last().Text, StringComparison.Ordinal);
        day.Refuses(new RecordPayment("2026/14"), Reason.OutOfOrder);
        day.Refuses(Fees, Reason.AlreadyExists);
    }

    [Fact]
    public void An_invoice_can_be_corrected_until_it_is_paid()
    {
        day.Must(Fees);
        day.Must(Fees with { Amount = 1000 });

        Assert.Equal(1000, day.Market.Invoices.All.Single().Amount);
        day.Refuses(Fees with { Participant = "MM2" }, Reason.AlreadyExists);
        day.Refuses(Fees with { Participant = "NOBODY" }, Reason.UnknownParticipant);
        day.Refuses(Fees with { Amount = 0 }, Reason.OutOfRange);
        day.Refuses(Fees with { Amount = 1.001m }, Reason.OutOfRange);
        day.Refuses(new RecordPayment("2026/14", Day("2026-10-02")), Reason.OutOfRange);
        day.Refuses(new RecordPayment("2026/15"), Reason.NotFound);
    }
}
