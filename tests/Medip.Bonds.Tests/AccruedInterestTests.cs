using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class AccruedInterestTests
{
    [Theory]
    [InlineData("2027-04-14", 364, 365)]
    [InlineData("2027-04-15", 0, 366)]
    [InlineData("2027-04-16", 1, 366)]
    public void An_OT_accrues_nothing_on_its_coupon_date(string settlement, int days, int daysInYear) =>
        AssertAccrues(4.1m * new Fraction(days, daysInYear), Fixed(4.1m, "2037-04-15"), settlement);

    [Theory]
    [InlineData("2027-01-05")]
    [InlineData("2027-01-06")]
    public void Nothing_accrues_until_the_issue_date_has_passed(string settlement) =>
        AssertAccrues(0, Fixed(3.5m, "2037-10-15", issue: "2027-01-06"), settlement);

    [Fact]
    public void An_OTRV_accrues_the_rate_of_its_period_by_its_own_day_count()
    {
        (string, decimal)[] fixings = [("2026-07-23", 9), ("2027-01-23", 2.5m)];

        AssertAccrues(2.5m * new Fraction(67, 360), Floating(DayCount.Actual360, "2031-07-23", fixings), "2027-03-31");
        AssertAccrues(2.5m * new Fraction(68, 360), Floating(DayCount.Thirty360, "2031-07-23", fixings), "2027-03-31");
    }

    [Fact]
    public void A_missing_fixing_is_never_taken_for_zero() => Assert.Throws<InvalidOperationException>(() =>
        AccruedInterest.PerHundred(Floating(DayCount.Actual360, "2031-07-23"), Date("2027-03-31")));

    private static void AssertAccrues(Fraction expected, BondTerms terms, string settlement) =>
        Assert.Equal(expected.Round(20), AccruedInterest.PerHundred(terms, Date(settlement)).Round(20));
}
