using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class BondTermsTests
{
    private static readonly BondTerms Floater = Floating(DayCount.Actual360, "2031-07-23", ("2026-07-23", 2.5m));

    [Theory]
    [InlineData("2027-01-22", null)]
    [InlineData("2027-01-23", null)]
    [InlineData("2027-01-24", "2027-01-23")]
    public void A_fixing_is_needed_once_its_period_has_accrued_a_day(string settlement, string? missing) =>
        Assert.Equal(OptionalDate(missing), Floater.MissingFixing(Date(settlement)));

    [Theory]
    [InlineData("0001-01-23", false)]
    [InlineData("2026-01-23", false)]
    [InlineData("2026-06-01", true)]
    [InlineData("2026-07-23", false)]
    [InlineData("2027-01-23", true)]
    [InlineData("2027-01-24", false)]
    [InlineData("2031-07-23", false)]
    public void Periods_start_on_the_issue_date_and_on_real_coupon_dates(string date, bool starts) => Assert.Equal(
        starts, (Floater with { IssueDate = Date("2026-06-01"), FirstCoupon = Date("2027-01-23") }).IsPeriodStart(Date(date)));

    [Fact]
    public void Terms_are_equal_when_their_fixings_are()
    {
        Assert.Equal(Floater, Floating(DayCount.Actual360, "2031-07-23", ("2026-07-23", 2.50m)));
        Assert.NotEqual(Floater, Floating(DayCount.Actual360, "2031-07-23", ("2026-07-23", 2.51m)));
    }
}
