namespace Medip.Bonds;

/// <summary>What an OT still pays after a settlement date, discounted as ICMA does: compounded yearly, ACT/ACT.</summary>
internal sealed class CashFlows
{
    // Rates here are continuous, ln(1 + yield). The bounds are yields of about -99.3% and +109,500%.
    private const decimal LowestRate = -5;
    private const decimal HighestRate = 7;
    private const decimal Tolerance = 1e-11m;
    private const int MostSteps = 50;
    private const byte Decimals = 22;

    private readonly decimal coupon;
    private readonly decimal nextCoupon;
    private readonly decimal yearsToNext;
    private readonly int laterCoupons;
    private readonly decimal accrued;

    public CashFlows(BondTerms terms, DateOnly settlement)
    {
        var schedule = CouponSchedule.Of(terms);
        var (start, end) = schedule.PeriodOf(settlement);
        coupon = terms.Coupon ?? throw new ArgumentException("Only an OT has known cash flows.", nameof(terms));
        nextCoupon = (coupon * schedule.PeriodsBetween(start, end)).Round(Decimals);
        yearsToNext = schedule.PeriodsBetween(settlement < start ? start : settlement, end).Round(Decimals);
        laterCoupons = schedule.PeriodsLeft(end);
        accrued = AccruedInterest.PerHundred(terms, settlement).Round(Decimals);
    }

    public decimal CleanPriceAt(decimal yield)
    {
        var rate = DecimalMath.Log(1 + (yield / 100));
        return (AtNextCoupon(rate).Value * DecimalMath.Exp(-rate * yearsToNext)) - accrued;
    }

    /// <summary>Newton's method on the logarithm of the price, which is convex in the rate and so always converges.</summary>
    public decimal? YieldAt(decimal cleanPrice)
    {
        var target = DecimalMath.Log(cleanPrice + accrued);
        var rate = 0m;
        for (var steps = 0; steps < MostSteps && rate is >= LowestRate and <= HighestRate; steps++)
        {
            var (value, weightedYears) = AtNextCoupon(rate);
            if (value == 0)
            {
                return null;
            }

            var step = (DecimalMath.Log(value) - (rate * yearsToNext) - target) / (yearsToNext + (weightedYears / value));
            rate += step;
            if (Math.Abs(step) < Tolerance)
            {
                return ((Fraction)(100 * (DecimalMath.Exp(rate) - 1))).Round(6);
            }
        }

        return null;
    }

    // The flows' worth on the next coupon date, and the same sum with each flow weighted by its years from then.
    private (decimal Value, decimal WeightedYears) AtNextCoupon(decimal rate)
    {
        var discount = DecimalMath.Exp(-rate);
        var (value, weightedYears) = (100m, 0m);
        for (var year = 0; year < laterCoupons; year++)
        {
            value = (value + coupon) * discount;
            weightedYears = (weightedYears * discount) + value;
        }

        return (value + nextCoupon, weightedYears);
    }
}
