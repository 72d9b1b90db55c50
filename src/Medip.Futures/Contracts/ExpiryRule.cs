namespace Medip.Futures;

internal enum ExpirySettlement
{
    Cash = 1,
    Delivery = 2,
}

internal enum FinalPriceMethod
{
    LastDailyPrice = 1,
    IndexMean = 2,
    SettlementIndex = 3,
}

/// <summary>When a month expires, counted from its last trading day, and how.</summary>
internal sealed record ExpiryRule(
    int TradingDaysLater, ExpirySettlement Settlement, FinalPriceMethod FinalPrice, IndexWindow? IndexWindow = null)
{
    public string? Problem() =>
        Figures.Problem("expiry.trading_days_later", TradingDaysLater, 10, 0, zeroAllowed: Settlement == ExpirySettlement.Cash)
        ?? (FinalPrice == FinalPriceMethod.IndexMean != IndexWindow is not null
            ? "expiry.index_window goes with the final_price index_mean, and only with it."
            : IndexWindow?.Problem());
}
