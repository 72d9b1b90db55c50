namespace Medip.Bonds;

/// <summary>From a traded price or yield to cash (Annex H), and between an OT's price and its yield.</summary>
internal static class Pricing
{
    // A yield is in per cent, on a year of 360 days.
    private const long BillBasis = 100 * 360;

    /// <summary>The cash of a trade: principal and accrued interest, each exact and then rounded half up to the cent.</summary>
    /// <param name="level">The clean price in per cent of nominal, or for a BT the yield in per cent.</param>
    /// <param name="quantity">Euros of nominal.</param>
    public static Cash Settle(BondTerms terms, DateOnly settlement, decimal level, long quantity)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(settlement, terms.Maturity);
        var hundreds = new Fraction(quantity, 100);
        return terms.Type == InstrumentType.BT
            ? new Cash((hundreds * ExactBillPrice(level, terms.Maturity.DayNumber - settlement.DayNumber)).Round(2), 0.00m)
            : new Cash((hundreds * level).Round(2), (hundreds * AccruedInterest.PerHundred(terms, settlement)).Round(2));
    }

    /// <summary>A BT's price per 100, unrounded, with <paramref name="days"/> from settlement to maturity.</summary>
    public static decimal BillPrice(decimal yield, int days) => 100 * BillBasis / (BillBasis + (yield * days));

    /// <summary>An OT's yield in per cent, to 6 decimals. Null for other types, or if no sane yield fits.</summary>
    public static decimal? YieldToMaturity(BondTerms terms, DateOnly settlement, decimal cleanPrice) =>
        terms.Type == InstrumentType.OT && settlement < terms.Maturity && cleanPrice > 0
            ? new CashFlows(terms, settlement).YieldAt(cleanPrice)
            : null;

    /// <summary>An OT's clean price, unrounded, at a yield in per cent.</summary>
    public static decimal CleanPrice(BondTerms terms, DateOnly settlement, decimal yield)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(settlement, terms.Maturity);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(yield, -100);
        return new CashFlows(terms, settlement).CleanPriceAt(yield);
    }

    private static Fraction ExactBillPrice(decimal yield, int days)
    {
        var growth = BillBasis + ((Fraction)yield * days);
        return growth.IsPositive
            ? 100 * BillBasis / growth
            : throw new ArgumentOutOfRangeException(nameof(yield), yield, $"No price gives this yield over {days} days.");
    }
}
