namespace Medip.Bonds;

/// <summary>The interest that a buyer owes the seller (Annex H). There is no ex-coupon period.</summary>
internal static class AccruedInterest
{
    /// <summary>In per cent of nominal: from the start of the period up to, not including, the settlement date.</summary>
    public static Fraction PerHundred(BondTerms terms, DateOnly settlement)
    {
        var schedule = CouponSchedule.Of(terms);
        var start = schedule.PeriodOf(settlement).Start;
        if (settlement <= start)
        {
            return 0;
        }

        if (terms.Coupon is { } coupon)
        {
            return coupon * schedule.PeriodsBetween(start, settlement);
        }

        if (terms.Fixings is null || !terms.Fixings.TryGetValue(start, out var rate))
        {
            throw new InvalidOperationException($"The period from {start:O} has no fixing.");
        }

        var days = terms.DayCount == DayCount.Thirty360 ? Days360(start, settlement) : settlement.DayNumber - start.DayNumber;
        return rate * new Fraction(days, 360);
    }

    private static int Days360(DateOnly from, DateOnly to)
    {
        var fromDay = Math.Min(from.Day, 30);
        var toDay = fromDay == 30 ? Math.Min(to.Day, 30) : to.Day;
        return ((to.Year - from.Year) * 360) + ((to.Month - from.Month) * 30) + toDay - fromDay;
    }
}
