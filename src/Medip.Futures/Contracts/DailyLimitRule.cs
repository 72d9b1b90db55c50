namespace Medip.Futures;

/// <summary>How far a price may move in a day (Ibovespa, item 5).</summary>
/// <param name="LiftedDays">The front month has no limit from this many trading days before its expiry; 0 never lifts it.</param>
internal sealed record DailyLimitRule(decimal Percent, int LiftedDays = 0, int NoticeMinutes = 30)
{
    public string? Problem() =>
        Figures.Problem("daily_limit.percent", Percent, 100, 2)
        ?? Figures.Problem("daily_limit.lifted_days", LiftedDays, 20, 0, zeroAllowed: true)
        ?? Figures.Problem("daily_limit.notice_minutes", NoticeMinutes, 1440, 0, zeroAllowed: true);
}
