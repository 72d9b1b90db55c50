using Medip.Primitives;

namespace Medip.Futures;

internal enum DailyPriceMethod
{
    LastTrades = 1,
    Operator = 2,
}

/// <summary>Where a daily or final price came from.</summary>
internal enum PriceSource
{
    LastTrades = 1,
    Unchanged = 2,
    Operator = 3,
    LastDailyPrice = 4,
    IndexMean = 5,
    SettlementIndex = 6,
    CloseOut = 7,
}

internal sealed record SourcedPrice(decimal Price, PriceSource Source);

/// <summary>
/// The daily price: the operator's if one was set, else the mean of the day's last trades weighted by their contracts, else
/// yesterday's. The method says which is expected, and operators are told when theirs was missing.
/// </summary>
internal sealed record DailyPriceRule(DailyPriceMethod Method, int Trades = 12)
{
    public static SourcedPrice? PriceOf(MonthState month, decimal step) => month switch
    {
        { OperatorPrice: { } price } => new(price, PriceSource.Operator),
        { Today.LastTrades: { IsEmpty: false } trades } => new(
            Figures.MeanOnStep(trades.Sum(trade => trade.Price * trade.Quantity), trades.Sum(trade => trade.Quantity), step),
            PriceSource.LastTrades),
        { ReferencePrice: { } price } => new(price, PriceSource.Unchanged),
        _ => null,
    };

    public string? Problem() => Figures.Problem("daily_price.trades", Trades, 100, 0);
}

/// <summary>Sets the price at which today's clearing marks a month. A second one replaces the first.</summary>
[Stored("futures_set_daily_price")]
internal sealed record SetDailyPrice(string Month, decimal Price) : MonthCommand(Month)
{
    protected override Rejection? ApplyTo(ListedMonth month)
    {
        var hours = month.Contract.Hours;
        var rejection = !month.IsLive ? month.AlreadyFinal()
            : month.Session.State.Phase == SessionPhase.Done
                ? new(Reason.TooLate,
                    $"A daily price is set on a trading day, before the clearing at {hours.Clearing:HH:mm} ({hours.Zone}).")
            : month.CheckPrice(Price);
        if (rejection is null)
        {
            month.State = month.State with { OperatorPrice = month.OnStep(Price) };
        }

        return rejection;
    }
}

/// <summary>
/// Gives a month the price around which its band and limit lie, while no carried position stands at the old one.
/// </summary>
[Stored("futures_set_reference_price")]
internal sealed record SetReferencePrice(string Month, decimal Price) : MonthCommand(Month)
{
    protected override Rejection? ApplyTo(ListedMonth month)
    {
        var rejection = !month.IsTrading ? month.Closure()
            : month.State.Positions.Values.Any(position => position.Carried != 0)
                ? new(Reason.ConditionNotMet,
                    $"Positions in {Month} stand at {month.State.ReferencePrice}. Set today's daily price instead.")
            : month.CheckPrice(Price);
        if (rejection is null)
        {
            month.State = month.State with { ReferencePrice = month.OnStep(Price) };
            month.Session.Market.Announce("futures_limit", $"The reference price of {Month} is {month.State.ReferencePrice}.");
            PriceRange.CancelOrdersOutsideLimit(month);
        }

        return rejection;
    }
}
