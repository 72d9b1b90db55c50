using System.Collections.Immutable;

namespace Medip.Bonds;

/// <summary>What an instrument pays and when. The arithmetic expects terms that have no <see cref="Problem"/>.</summary>
internal sealed record BondTerms(InstrumentType Type, DateOnly Maturity)
{
    /// <summary>An OT's annual rate, in per cent.</summary>
    public decimal? Coupon { get; init; }

    /// <summary>When interest starts to run. Without it every period is regular.</summary>
    public DateOnly? IssueDate { get; init; }

    /// <summary>By default, the first regular coupon date after the issue date.</summary>
    public DateOnly? FirstCoupon { get; init; }

    /// <summary>An OTRV's day count.</summary>
    public DayCount? DayCount { get; init; }

    /// <summary>An OTRV's annual rates, in per cent, by the first day of their period.</summary>
    public ImmutableSortedDictionary<DateOnly, decimal>? Fixings { get; init; }

    /// <summary>A sentence on what is inconsistent or out of range, or null.</summary>
    public string? Problem() => TermsCheck.Problem(this);

    /// <summary>Whether an interest period begins on the date: the issue date, or a coupon date before maturity.</summary>
    public bool IsPeriodStart(DateOnly date) => Type != InstrumentType.BT && date.Year >= TermsCheck.FirstYear
        && date < Maturity && CouponSchedule.Of(this).PeriodOf(date).Start == date;

    /// <summary>The start of the period whose rate a trade needs and lacks. On that day itself nothing has accrued.</summary>
    public DateOnly? MissingFixing(DateOnly settlement)
    {
        if (Type != InstrumentType.OTRV || settlement >= Maturity)
        {
            return null;
        }

        var start = CouponSchedule.Of(this).PeriodOf(settlement).Start;
        return settlement <= start || Fixings?.ContainsKey(start) == true ? null : start;
    }

    // A record would compare the fixings by reference.
    public bool Equals(BondTerms? other) => other is not null
        && (Type, Maturity, Coupon, IssueDate, FirstCoupon, DayCount)
            == (other.Type, other.Maturity, other.Coupon, other.IssueDate, other.FirstCoupon, other.DayCount)
        && (Fixings?.AsEnumerable() ?? []).SequenceEqual(other.Fixings?.AsEnumerable() ?? []);

    public override int GetHashCode() => Maturity.DayNumber;
}
