namespace Medip.Bonds;

/// <summary>Unadjusted coupon dates, counted back from maturity, with a first period that may be short or long.</summary>
/// <param name="Months">The length of a regular period.</param>
/// <param name="MonthEnd">Whether every date is the last of its month, rather than the maturity's day of the month.</param>
/// <param name="IssueDate">When interest starts. Without it every period is regular.</param>
/// <param name="FirstCoupon">By default, the first regular date after the issue date.</param>
internal readonly record struct CouponSchedule(
    DateOnly Maturity, int Months, bool MonthEnd, DateOnly? IssueDate, DateOnly? FirstCoupon)
{
    public static CouponSchedule Of(BondTerms terms)
    {
        var floating = terms.Type == InstrumentType.OTRV;
        var maturesAtMonthEnd = terms.Maturity == EndOfMonth(terms.Maturity);
        var usual = new CouponSchedule(
            terms.Maturity, floating ? 6 : 12, floating && maturesAtMonthEnd, terms.IssueDate, terms.FirstCoupon);

        // A maturity such as 30 June fits both conventions. The first coupon's date, if given, says which is meant.
        return maturesAtMonthEnd && terms.FirstCoupon is { } first && !usual.IsRegularDate(first)
            ? usual with { MonthEnd = !usual.MonthEnd }
            : usual;
    }

    /// <summary>The date that many regular periods before maturity. Before the first coupon it is only notional.</summary>
    public DateOnly RegularDate(int periodsLeft)
    {
        var date = Maturity.AddMonths(-Months * periodsLeft);
        return MonthEnd ? EndOfMonth(date) : date;
    }

    /// <summary>How many regular dates lie after the date, maturity included.</summary>
    public int PeriodsLeft(DateOnly date)
    {
        var periods = (((Maturity.Year - date.Year) * 12) + Maturity.Month - date.Month) / Months;
        return RegularDate(periods) > date ? periods + 1 : periods;
    }

    public bool IsRegularDate(DateOnly date) => RegularDate(PeriodsLeft(date)) == date;

    /// <summary>The interest period that holds a date before maturity. A coupon date begins a new one.</summary>
    public (DateOnly Start, DateOnly End) PeriodOf(DateOnly date)
    {
        if (IssueDate is { } issue && (FirstCoupon ?? RegularDate(PeriodsLeft(issue) - 1)) is var first && date < first)
        {
            return (issue, first);
        }

        var left = PeriodsLeft(date);
        return (RegularDate(left), RegularDate(left - 1));
    }

    /// <summary>ACT/ACT ICMA, in periods: each day weighs one over the length of the regular period that it lies in.</summary>
    public Fraction PeriodsBetween(DateOnly from, DateOnly to)
    {
        Fraction periods = 0;
        for (var left = PeriodsLeft(from); from < to; left--)
        {
            var (start, end) = (RegularDate(left), RegularDate(left - 1));
            periods += new Fraction(Math.Min(end.DayNumber, to.DayNumber) - from.DayNumber, end.DayNumber - start.DayNumber);
            from = end;
        }

        return periods;
    }

    private static DateOnly EndOfMonth(DateOnly date) => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));
}
