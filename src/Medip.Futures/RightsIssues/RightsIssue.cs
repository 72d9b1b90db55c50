using Medip.Bonds;

namespace Medip.Futures;

/// <summary>A rights issue of the underlying share, and its ratio (Euronext notice CA/2011/186/Li, item 4).</summary>
/// <param name="EffectiveDate">The first day on which the share trades without the right.</param>
/// <param name="NewShares">New shares offered for each share held.</param>
/// <param name="CumPrice">The share's official close on the trading day before; null until it is known.</param>
internal sealed record RightsIssue(DateOnly EffectiveDate, decimal SubscriptionPrice, decimal NewShares, decimal? CumPrice = null)
{
    private const byte RatioDecimals = 8;

    /// <summary>The value of the right for each share. The ratio is made from the unrounded value.</summary>
    public decimal RightValue() => Right().Round(RatioDecimals);

    /// <summary>1 if the right is worth nothing, which leaves contracts as they are.</summary>
    public decimal Ratio() => Right().IsPositive ? ((CumPrice!.Value + (-1 * Right())) / CumPrice.Value).Round(RatioDecimals) : 1;

    /// <summary>The size is divided by the ratio and the price multiplied by it, so a contract keeps its value.</summary>
    public AdjustedMonth Adjust(string month, decimal size, decimal? price) => Ratio() is var ratio && ratio == 1
        ? new(month, size, size, price, price)
        : new(month, size, ((Fraction)size / ratio).Round(Figures.PriceDecimals), price, Adjust(price));

    public decimal? Adjust(decimal? price) =>
        price is { } known ? ((Fraction)known * Ratio()).Round(Figures.PriceDecimals) : null;

    /// <summary>Months that are listed on the effective date or later keep the standard size (item 5).</summary>
    public bool Concerns(MonthState month) =>
        month.ListedOn < EffectiveDate && EffectiveDate <= month.Calendar.LastTradingDay
        && month.Status is MonthStatus.Trading or MonthStatus.AwaitingFinalPrice
        && month.Decision?.Source != PriceSource.CloseOut;

    /// <summary>What would happen to these months at their present prices.</summary>
    public List<AdjustedMonth> Preview(IEnumerable<MonthState> months) =>
        [.. months.Where(Concerns).Select(month => Adjust(month.Calendar.Code, month.Size, month.ReferencePrice))];

    public string? Problem() =>
        Figures.Problem("subscription price", SubscriptionPrice, Figures.MaxPrice, 8, zeroAllowed: true)
        ?? Figures.Problem("number of new shares for each share", NewShares, 1_000, 10)
        ?? (CumPrice is { } price ? Figures.Problem("cum-rights price", price, Figures.MaxPrice, 8) : null);

    private Fraction Right() => (Fraction)(CumPrice!.Value - SubscriptionPrice) / (((Fraction)1 / NewShares) + 1);
}

/// <summary>A month's size and reference price, before and after an adjustment.</summary>
internal sealed record AdjustedMonth(string Month, decimal OldSize, decimal NewSize, decimal? OldPrice, decimal? NewPrice);
