using Medip.Primitives;

namespace Medip.Futures;

/// <summary>
/// Gives notice of a rights issue. Given again, with the cum-rights price or a correction, it replaces the first.
/// </summary>
[Stored("futures_announce_rights_issue")]
internal sealed record AnnounceRightsIssue(string Contract, RightsIssue Issue) : ContractCommand(Contract)
{
    /// <summary>The checks that need no clock, which a preview makes too.</summary>
    public static Rejection? Check(Contract contract, IEnumerable<MonthState> months, RightsIssue issue) =>
        contract.Isin is null ? new(Reason.ConditionNotMet, $"{contract.Id} is not a future on a share.")
        : issue.Problem() is { } problem ? new(Reason.OutOfRange, problem)
        : !contract.Calendar.IsTradingDay(issue.EffectiveDate)
            ? new(Reason.InvalidValue, $"{issue.EffectiveDate:O} is not a trading day of {contract.Id}.")
        : issue.CumPrice is not null
            && issue.Preview(months).Exists(month => month.NewSize > Figures.MaxSize || month.NewPrice == 0)
            ? new(Reason.OutOfRange, $"The ratio {issue.Ratio()} would give a size above {Figures.MaxSize} or a price of 0.")
        : null;

    protected override Rejection? ApplyTo(Session session)
    {
        if (Check(session.Contract, session.Months.Select(month => month.State), Issue) is { } rejection)
        {
            return rejection;
        }

        var waiting = session.State.RightsIssue;
        if (waiting is not null && waiting.EffectiveDate != Issue.EffectiveDate)
        {
            return new(Reason.AlreadyExists, $"A rights issue for {waiting.EffectiveDate:O} is waiting. Withdraw it first.");
        }

        // This also keeps a repeat from adjusting twice.
        if (waiting is null && RightsAdjustment.HasOpened(session, Issue.EffectiveDate))
        {
            return new(Reason.TooLate, $"A rights issue is announced before {Contract} opens on its effective date.");
        }

        session.State = session.State with { RightsIssue = Issue };
        session.Market.Announce(RightsAdjustment.Topic,
            $"Holders of {session.Contract.Isin} may subscribe {Issue.NewShares} new shares for each share, "
            + $"at {Issue.SubscriptionPrice}. If the right has a value, {Contract} is adjusted by the ratio method "
            + $"as it opens on {Issue.EffectiveDate:O}."
            + (Issue.CumPrice is null ? "" : $" The cum-rights price is {Issue.CumPrice}, and the ratio {Issue.Ratio()}."));
        RightsAdjustment.ApplyIfDue(session);
        return null;
    }
}

[Stored("futures_withdraw_rights_issue")]
internal sealed record WithdrawRightsIssue(string Contract) : ContractCommand(Contract)
{
    protected override Rejection? ApplyTo(Session session)
    {
        if (session.State.RightsIssue is not { } issue)
        {
            return new(Reason.NotFound, $"No rights issue is waiting for {Contract}.");
        }

        session.State = session.State with { RightsIssue = null };
        session.Market.Announce(RightsAdjustment.Topic, $"The adjustment of {Contract} on {issue.EffectiveDate:O} is withdrawn.");
        return null;
    }
}
