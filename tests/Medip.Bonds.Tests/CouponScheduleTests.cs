using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class CouponScheduleTests
{
    [Fact]
    public void A_short_first_period_to_a_month_end_is_measured_from_the_month_end_before() =>
        AssertAccrues(new Fraction(13, 181), firstCoupon: "2017-02-28", settlement: "2017-01-30");

    [Fact]
    public void A_long_first_period_is_measured_in_each_regular_period_that_it_spans() =>
        AssertAccrues(new Fraction(42, 181) + new Fraction(15, 184), firstCoupon: "2017-08-31", settlement: "2017-03-15");

    [Theory]
    [InlineData("2031-02-28", "2028-03-01", "2028-02-28", "2029-02-28")]
    [InlineData("2036-02-29", "2027-03-01", "2027-02-28", "2028-02-29")]
    public void An_OT_pays_on_the_anniversaries_of_its_maturity(string maturity, string date, string start, string end) =>
        Assert.Equal((Date(start), Date(end)), CouponSchedule.Of(Fixed(4, maturity)).PeriodOf(Date(date)));

    [Theory]
    [InlineData(null, "2027-12-31")]
    [InlineData("2026-12-31", "2027-12-31")]
    [InlineData("2026-12-30", "2027-12-30")]
    public void An_OTRV_keeps_to_month_ends_unless_its_first_coupon_says_otherwise(string? firstCoupon, string end)
    {
        var terms = Floating(DayCount.Actual360, "2034-06-30") with
        {
            IssueDate = Date("2026-08-01"),
            FirstCoupon = OptionalDate(firstCoupon),
        };

        Assert.Equal((Date("2027-06-30"), Date(end)), CouponSchedule.Of(terms).PeriodOf(Date("2027-09-01")));
    }

    // Half-yearly at month ends, from 17 January 2017.
    private static void AssertAccrues(Fraction coupons, string firstCoupon, string settlement)
    {
        var schedule = new CouponSchedule(Date("2026-08-31"), 6, MonthEnd: true, Date("2017-01-17"), Date(firstCoupon));

        var accrued = schedule.PeriodsBetween(schedule.PeriodOf(Date(settlement)).Start, Date(settlement));

        Assert.Equal(coupons.Round(20), accrued.Round(20));
    }
}
