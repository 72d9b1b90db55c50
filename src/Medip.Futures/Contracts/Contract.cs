namespace Medip.Futures;

/// <summary>A contract's specification, as its file gives it. This is a stored format: add to it, with defaults.</summary>
/// <param name="Size">Shares, or money for each index point, in one standard contract.</param>
/// <param name="Isin">The underlying share. An index has none.</param>
/// <param name="BandTicks">An order further than this from the reference price is accepted with a warning.</param>
internal sealed record Contract(
    string Id,
    string Name,
    string Currency,
    decimal Size,
    decimal PriceStep,
    MonthCoding Code,
    ListingCycle Months,
    LastTradingDayRule LastTradingDay,
    ExpiryRule Expiry,
    DailyPriceRule DailyPrice,
    MarginRates Margin,
    FeeRates Fees,
    SessionHours Hours,
    HolidayCalendar Calendar,
    string? Isin = null,
    int? BandTicks = null,
    DailyLimitRule? DailyLimit = null,
    int MaxOrderQuantity = 10_000)
{
    /// <summary>A sentence on the first thing that is wrong, or null.</summary>
    public string? Problem() =>
        (Id.Length is < 1 or > 12 || !Id.All(IsCapitalOrDigit) ? "The id is 1 to 12 capital letters or digits." : null)
        ?? (string.IsNullOrWhiteSpace(Name) || Name.Length > 140 || Name.Any(char.IsControl)
            ? "The name is one line of 1 to 140 characters."
            : null)
        ?? (Currency.Length != 3 || !Currency.All(char.IsAsciiLetterUpper) ? "The currency is a code such as EUR." : null)
        ?? Figures.Problem("size", Size, Figures.MaxSize, Figures.PriceDecimals)
        ?? Figures.Problem("price_step", PriceStep, 10_000, Figures.PriceDecimals)
        ?? Figures.Problem("max_order_quantity", MaxOrderQuantity, 100_000, 0)
        ?? (BandTicks is { } ticks ? Figures.Problem("band_ticks", ticks, 1_000_000, 0) : null)
        ?? (Isin is null ? null : Bonds.Isin.Problem(Isin))
        ?? (Expiry.Settlement == ExpirySettlement.Delivery && (Isin is null || Size < 1 || Currency != "EUR")
            ? "A contract that is delivered needs the share's isin, a size of at least 1 and the currency EUR."
            : null)
        ?? Code.Problem() ?? Months.Problem() ?? LastTradingDay.Problem() ?? Expiry.Problem() ?? DailyPrice.Problem()
        ?? Margin.Problem() ?? Fees.Problem() ?? Hours.Problem() ?? Calendar.Problem() ?? DailyLimit?.Problem();

    public static bool IsCapitalOrDigit(char c) => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c);
}
