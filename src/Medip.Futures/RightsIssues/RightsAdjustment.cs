using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>
/// Adjusts a contract's months as the effective date opens. Without the cum-rights price, trading waits for it.
/// </summary>
internal static class RightsAdjustment
{
    public const string Topic = "futures_rights_issue";

    public static bool IsOverdue(Session session) =>
        session.State.RightsIssue is { } issue && HasOpened(session, issue.EffectiveDate);

    public static bool HasOpened(Session session, DateOnly date) =>
        session.Date > date || (session.Date == date && session.State.Phase != SessionPhase.BeforeOpen);

    public static void ApplyIfDue(Session session)
    {
        if (!IsOverdue(session))
        {
            return;
        }

        var (market, id, issue) = (session.Market, session.Contract.Id, session.State.RightsIssue!);
        if (issue.CumPrice is null)
        {
            market.Announce(Topic, $"{id} does not trade until the operator has given the cum-rights price.");
            return;
        }

        session.State = session.State with { RightsIssue = null };
        if (issue.Ratio() == 1)
        {
            market.Announce(Topic, $"The right has no value, so {id} is not adjusted.");
            return;
        }

        var changes = issue.Preview(session.Months.Select(month => month.State));
        foreach (var change in changes)
        {
            var month = market.FindMonth(change.Month)!;
            month.State = month.State with { Size = change.NewSize, ReferencePrice = change.NewPrice, IsAdjusted = true };
        }

        market.Record(new FuturesAdjusted(id, session.Date, issue, issue.RightValue(), issue.Ratio(), [.. changes]));
        market.Announce(Topic, $"Final notice: {id} is adjusted by the ratio {issue.Ratio()}. "
            + string.Concat(changes.Select(change => $"{change.Month} has a size of {change.NewSize}"
                + (change.NewPrice is null ? ". " : $" and a reference price of {change.NewPrice}. ")))
            + $"Months listed from {issue.EffectiveDate:O} have the standard size of {session.Contract.Size}.");
    }
}

[Stored("futures_adjusted")]
internal sealed record FuturesAdjusted(
    string Contract, DateOnly Date, RightsIssue Issue, decimal RightValue, decimal Ratio, ImmutableArray<AdjustedMonth> Months)
    : Fact
{
    public override long Fingerprint() =>
        Figures.Fingerprint([.. Months.SelectMany(month => new[] { month.NewSize, month.NewPrice ?? 0 })]);
}
