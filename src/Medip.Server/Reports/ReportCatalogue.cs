using System.Collections.Immutable;
using Medip.Files;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>What a report is asked to cover.</summary>
/// <param name="Asked">The participant that the caller named, or empty.</param>
internal sealed record ReportQuery(Venue Venue, Register Register, Caller Caller, DateOnly From, DateOnly To, string Asked)
{
    /// <summary>The participant to whom the rows must be limited, or null for all.</summary>
    public string? Participant => Caller.Subject(Asked);

    public TradeFilter Trades => new() { From = From, To = To, Participant = Participant };
}

internal sealed record ReportKind(string Name, string Description, KeyRoles Roles, Func<ReportQuery, Report> Build);

/// <summary>Every report, and who may have it.</summary>
internal static class ReportCatalogue
{
    private static readonly ImmutableArray<ReportKind> All =
    [
        new("audit", "Every command with its sender and outcome, and every trade", KeyRoles.Overseers, AuditTrail.Of),
        new("bulletin", "Low, high, weighted average and volume of each instrument and day", KeyRoles.AnyKey, BulletinFor),
        new("daily-compliance", "Each maker's obligations met and missed on each closed day", KeyRoles.AllButIssuer,
            query => Compliance.Daily(query.Register, query.From, query.To, query.Participant)),
        new("monthly-compliance", "Each maker's obligations met and missed in each month", KeyRoles.AllButIssuer,
            query => Compliance.Monthly(query.Register, query.From, query.To, query.Participant)),
        new("fails", "Trades that the depository reported as failed", KeyRoles.AllButIssuer,
            query => TradeReports.Fails(query.Register, query.Trades)),
        new("notices", "Notices and messages", KeyRoles.AllButIssuer,
            query => NoticesReport.Of(query.Register, query.From, query.To, query.Participant)),
        new("obligations", "Quoting time due and achieved on each closed day", KeyRoles.AllButIssuer,
            query => ObligationsReport.Of(query.Register, query.From, query.To, query.Participant)),
        new("statement", "A participant's trades, cancellations and net amounts for each day", KeyRoles.AllButIssuer,
            StatementFor),
        new("trades", "The register of trades", KeyRoles.AllButIssuer,
            query => TradeReports.Trades(query.Register, query.Trades)),
        new("turnover", "Trades, nominal and cash by day and kind of security", KeyRoles.Overseers | KeyRoles.Issuer,
            query => Turnover.Of(query.Register, query.From, query.To)),
        .. FuturesReports.All.Select(report => new ReportKind(
            report.Name, report.Description, KeyRoles.AllButIssuer,
            query => report.Build(new(query.Register, query.From, query.To, query.Participant)))),
    ];

    public static IEnumerable<ReportKind> For(Caller caller) =>
        All.Where(kind => caller.Is(kind.Roles)).OrderBy(kind => kind.Name, StringComparer.Ordinal);

    private static Report StatementFor(ReportQuery query) => query.To.DayNumber - query.From.DayNumber < Statement.MostDays
        ? Statement.Of(
            query.Register, query.Participant ?? throw new RejectedException(Fields.Missing("participant")), query.From, query.To)
        : throw new RejectedException(Reason.OutOfRange, $"A statement covers at most {Statement.MostDays} days.");

    // A participant sees only its segments' data.
    private static Report BulletinFor(ReportQuery query) => Bulletin.Of(Bulletin.Lines(query.Register, query.From, query.To)
        .Where(line => query.Caller.Sees(line.Last.IsBill ? Engine.Segment.BT : Engine.Segment.OT)));
}
