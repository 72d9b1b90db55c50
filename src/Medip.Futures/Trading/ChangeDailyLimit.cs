using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Announces a new daily limit, which holds once the contract's notice has run (Ibovespa, item 5).</summary>
/// <param name="Month">One month's code, or null for all that are listed now or later.</param>
[Stored("futures_change_daily_limit")]
internal sealed record ChangeDailyLimit(string Contract, string? Month, decimal Percent) : ContractCommand(Contract)
{
    private const int MaxPending = 100;

    protected override Rejection? ApplyTo(Session session)
    {
        if (session.Contract.DailyLimit is not { } rule)
        {
            return new(Reason.ConditionNotMet, $"{Contract} has no daily limit. Its contract file can give it one.");
        }

        if (Month is not null && !session.Months.Any(month => month.Code == Month && month.IsTrading))
        {
            return new(Reason.UnknownInstrument, $"That is not a month of {Contract} that trades.");
        }

        if (Figures.Problem("limit in per cent", Percent, 100, 2) is { } problem)
        {
            return new(Reason.OutOfRange, problem);
        }

        if (session.State.LimitChanges.Count == MaxPending)
        {
            return new(Reason.LimitReached, $"At most {MaxPending} changes wait at a time.");
        }

        var change = new LimitChange(Month, Percent, session.Market.Now + TimeSpan.FromMinutes(rule.NoticeMinutes));
        session.State =
            session.State with { LimitChanges = [.. session.State.LimitChanges.Append(change).OrderBy(next => next.From)] };
        session.Market.Announce("futures_limit", $"The daily limit of {Month ?? Contract} becomes {Percent}% at "
            + $"{session.Contract.Hours.Wall(change.From):yyyy-MM-dd HH:mm:ss} ({session.Contract.Hours.Zone}).");
        return null;
    }
}

internal sealed record LimitChange(string? Month, decimal Percent, Instant From)
{
    public void ApplyTo(Session session)
    {
        if (Month is null && session.Contract.DailyLimit is { } rule)
        {
            session.State =
                session.State with { Contract = session.Contract with { DailyLimit = rule with { Percent = Percent } } };
        }

        foreach (var month in session.Months.Where(month => Month is null || month.Code == Month))
        {
            month.State = month.State with { LimitPercent = Month is null ? null : Percent };
            PriceRange.CancelOrdersOutsideLimit(month);
        }
    }
}
