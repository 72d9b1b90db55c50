namespace Medip.Futures;

/// <summary>
/// The prices on the step within some distance of a month's reference price. With no reference there is no range.
/// </summary>
internal sealed record PriceRange(decimal Low, decimal High)
{
    /// <summary>BVLP's indicative band, outside which an order gets a warning.</summary>
    public static PriceRange? Band(ListedMonth month) => Around(month, month.Contract.BandTicks * month.Contract.PriceStep);

    /// <summary>The daily limit, outside which an order is rejected (Ibovespa, item 5).</summary>
    public static PriceRange? Limit(ListedMonth month) => month.Contract.DailyLimit is { } rule && !IsLifted(month, rule)
        ? Around(month, month.State.ReferencePrice * (month.State.LimitPercent ?? rule.Percent) / 100)
        : null;

    public static void CancelOrdersOutsideLimit(ListedMonth month)
    {
        if (Limit(month) is { } limit)
        {
            month.Session.Market.Orders.CancelResting(month, order => !limit.Contains(order.Price), OrderEvent.OutsideLimit);
        }
    }

    public bool Contains(decimal price) => price >= Low && price <= High;

    public override string ToString() => $"{Low} to {High}";

    private static bool IsLifted(ListedMonth month, DailyLimitRule rule) =>
        rule.LiftedDays > 0
        && month == month.Session.Months.FirstOrDefault(listed => listed.IsTrading)
        && month.Session.Date >= month.Contract.Calendar.AddTradingDays(month.Calendar.Expiry, -rule.LiftedDays);

    private static PriceRange? Around(ListedMonth month, decimal? distance) =>
        (month.State.ReferencePrice, distance, month.Contract.PriceStep) is ({ } reference, { } most, var step)
            ? new(Math.Max(1, decimal.Ceiling((reference - most) / step)) * step, decimal.Floor((reference + most) / step) * step)
            : null;
}
