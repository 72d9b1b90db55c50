using static System.FormattableString;

namespace Medip.Bonds;

/// <summary>Refuses terms that contradict each other, or that lie outside the range in which the arithmetic is sound.</summary>
internal static class TermsCheck
{
    public const int FirstYear = 1900;
    private const int LastYear = 2200;
    public const int LongestBillYears = 3;
    private const decimal HighestRate = 50;
    private const decimal LowestFixing = -10;

    public static string? Problem(BondTerms terms) => DatesProblem(terms) ?? terms.Type switch
    {
        InstrumentType.OT => FixedRateProblem(terms) ?? FirstCouponProblem(terms),
        InstrumentType.OTRV => FirstCouponProblem(terms) ?? FloatingRateProblem(terms),
        InstrumentType.BT => BillProblem(terms),
        _ => "The type must be OT, OTRV or BT.",
    };

    private static string? DatesProblem(BondTerms terms) => terms switch
    {
        { Maturity.Year: < FirstYear or > LastYear } => $"The maturity must be in the years {FirstYear} to {LastYear}.",
        { IssueDate.Year: < FirstYear } => $"The issue date must be in {FirstYear} or later.",
        _ when terms.IssueDate >= terms.Maturity => $"The issue date must be before the maturity, {terms.Maturity:O}.",
        _ => null,
    };

    private static string? FixedRateProblem(BondTerms terms) => terms switch
    {
        { Coupon: null } => "An OT needs a coupon, in per cent.",
        { Coupon: < 0 or > HighestRate } =>
            Invariant($"The coupon must be from 0 to {HighestRate} per cent, not {terms.Coupon}."),
        { DayCount: not null } or { Fixings.Count: > 0 } => "Only an OTRV has a day count or fixings; an OT accrues ACT/ACT.",
        _ => null,
    };

    private static string? FloatingRateProblem(BondTerms terms) => terms switch
    {
        { Coupon: not null } => "An OTRV has no fixed coupon; give the rate of each period as a fixing.",
        { DayCount: not (DayCount.Actual360 or DayCount.Thirty360) } => "An OTRV needs a day count: ACT/360 or 30/360.",
        _ => terms.Fixings?.Select(fixing => FixingProblem(terms, fixing.Key, fixing.Value)).FirstOrDefault(p => p is not null),
    };

    private static string? FixingProblem(BondTerms terms, DateOnly start, decimal rate)
    {
        if (!terms.IsPeriodStart(start))
        {
            return $"No interest period starts on {start:O}; a fixing is dated on the issue date or on a coupon date.";
        }

        return rate is < LowestFixing or > HighestRate
            ? Invariant($"The fixing of {start:O} must be from {LowestFixing} to {HighestRate} per cent, not {rate}.")
            : null;
    }

    private static string? BillProblem(BondTerms terms) => terms switch
    {
        { Coupon: not null } or { FirstCoupon: not null } or { DayCount: not null } or { Fixings.Count: > 0 } =>
            "A BT pays no interest: leave out the coupon, first coupon, day count and fixings.",
        _ when terms.IssueDate?.AddYears(LongestBillYears) < terms.Maturity =>
            $"A BT must mature within {LongestBillYears} years of its issue date.",
        _ => null,
    };

    private static string? FirstCouponProblem(BondTerms terms)
    {
        if (terms.FirstCoupon is not { } first)
        {
            return null;
        }

        if (terms.IssueDate is not { } issue)
        {
            return "A first coupon date needs the issue date from which its interest runs.";
        }

        if (first <= issue || first > terms.Maturity)
        {
            return $"The first coupon must be after the issue date, {issue:O}, and no later than the maturity.";
        }

        var schedule = CouponSchedule.Of(terms);
        if (!schedule.IsRegularDate(first))
        {
            return $"The first coupon must be a whole number of {schedule.Months}-month periods before the maturity.";
        }

        return schedule.PeriodsLeft(issue) - schedule.PeriodsLeft(first) > 2
            ? $"The first coupon must be within {2 * schedule.Months} months of the issue date."
            : null;
    }
}
