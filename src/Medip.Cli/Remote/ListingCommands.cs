using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>An instrument's life: its issue, its class, its suspension and its exclusion.</summary>
internal static class ListingCommands
{
    private const string Classes = "benchmark|liquid|other";

    private static readonly Func<IEnumerable<Listing>, Report> Listings = rows => Report.Of(rows)
        .Text("isin", row => row.Instrument.Isin)
        .Text("description", row => row.Instrument.Description)
        .Text("class", row => row.Instrument.InstrumentClass.Word())
        .Text("status", row => row.Status.Word())
        .Text("since", row => row.StatusDate)
        .Text("obliged_from", row => row.ObligedFromDate)
        .Text("next_class", row => row.NextClass.Word())
        .Text("next_class_from", row => row.NextClassDate)
        .Build();

    public static Command Build()
    {
        var kind = Arguments.Argument("CLASS", "benchmark, liquid or other");
        return new("listing", "List new issues, and reclassify, suspend or exclude instruments.")
        {
            Listings.Showing("status", "Show each instrument's class and status.", [], async call =>
                (await call.Venue.Query.ListInstrumentsAsync(new(), call.Options)).Listings),
            NewIssue(),
            Listings.Showing("reclassify", "Change an instrument's class, with notice.", [Isin, kind, Earliest], async call =>
            {
                var request = new ReclassifyRequest
                {
                    Isin = call.Upper(Isin),
                    InstrumentClass = WireText.Choice<InstrumentClass>("class", call[kind]),
                    FromDate = call[Earliest],
                };
                return [(await call.Venue.Listings.ReclassifyAsync(request, call.Options)).Listing];
            }),
            Listings.Showing("suspend", "Suspend an instrument at once.", [Isin, Reason], async call =>
            {
                var request = new SuspendInstrumentRequest { Isin = call.Upper(Isin), Reason = call[Reason] };
                return [(await call.Venue.Listings.SuspendInstrumentAsync(request, call.Options)).Listing];
            }),
            Listings.Showing("reinstate", "Lift a suspension or an exclusion.", [Isin], async call =>
                [(await call.Venue.Listings.ReinstateInstrumentAsync(new() { Isin = call.Upper(Isin) }, call.Options)).Listing]),
            RemoteCommand.Build("next-review", "Show when the review is due, and what it would exclude.", [], async call =>
                call.Show(Report.Of([await call.Venue.Listings.GetReviewAsync(new(), call.Options)])
                    .Text("due", review => review.DueDate)
                    .Text("long_suspended", review => string.Join(' ', review.LongSuspended))
                    .Build())),
            Review(),
        };
    }

    private static Command NewIssue()
    {
        var description = Arguments.Option("--description", "TEXT", "Its name", required: true);
        var type = Arguments.Option("--type", "OT|OTRV|BT", "The kind of security", required: true);
        var kind = Arguments.Option("--class", Classes, "Its class, unless it qualifies as a benchmark [default: other]");
        var coupon = Arguments.Option("--coupon", "PER_CENT", "An OT's coupon");
        var dayCount = Arguments.Option("--day-count", "actual360|thirty360", "An OTRV's day count");
        var pricing = Arguments.Option("--pricing", "DATE", "When it is priced, as YYYY-MM-DD", required: true);
        var issued = Arguments.Option("--issue-date", "DATE", "When it is issued", required: true);
        var firstCoupon = Arguments.Option("--first-coupon", "DATE", "[default: the first regular date after issue]");
        var maturity = Arguments.Option("--maturity", "DATE", "When it is repaid", required: true);
        var amount = Euros("--amount", "The nominal being issued");
        var committed = Euros("--committed", "The nominal outstanding that the issuer has promised to reach");
        var repo = Arguments.Flag("--repo-window", "It is available in the issuer's repo window");
        Symbol[] symbols =
            [Isin, description, type, kind, coupon, dayCount, pricing, issued, firstCoupon, maturity, amount, committed, repo];
        return Listings.Showing("new-issue", "List an announced issue, to trade when-issued.", symbols, async call =>
        {
            var request = new AddNewIssueRequest
            {
                Instrument = new()
                {
                    Isin = call.Upper(Isin),
                    Description = call[description],
                    Type = call.Choice<InstrumentType>(type),
                    InstrumentClass = call[kind].Length == 0 ? InstrumentClass.Other : call.Choice<InstrumentClass>(kind),
                    Coupon = call[coupon],
                    DayCount = call.Choice<DayCount>(dayCount),
                    IssueDate = call[issued],
                    FirstCoupon = call[firstCoupon],
                    Maturity = call[maturity],
                },
                PricingDate = call[pricing],
                Amount = call.Parsed.GetValue(amount),
                CommittedAmount = call.Parsed.GetValue(committed),
                InRepoWindow = call.Parsed.GetValue(repo),
            };
            return [(await call.Venue.Listings.AddNewIssueAsync(request, call.Options)).Listing];
        });
    }

    private static Command Review()
    {
        var exclude = new Option<string[]>("--exclude")
        {
            Description = "Instruments to exclude, besides those suspended for six months",
            HelpName = "ISIN",
            AllowMultipleArgumentsPerToken = true,
        };
        return RemoteCommand.Build("review", "Record the quarterly review, while the market is closed.", [exclude], async call =>
        {
            var request =
                new HoldReviewRequest { Exclude = { call.Parsed.GetValue(exclude)!.Select(isin => isin.ToUpperInvariant()) } };
            call.Show(Report.Of([await call.Venue.Listings.HoldReviewAsync(request, call.Options)])
                .Text("excluded", review => string.Join(' ', review.Excluded))
                .Text("next_due", review => review.DueDate)
                .Build());
        });
    }
}
