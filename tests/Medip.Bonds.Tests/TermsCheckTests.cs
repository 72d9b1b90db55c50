using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class TermsCheckTests
{
    [Fact]
    public void Each_fault_is_named()
    {
        (BondTerms Terms, string Says)[] cases =
        [
            (new BondTerms(default, Date("2030-01-01")), "type must be"),
            (Fixed(4, "0001-01-01"), "maturity must be in the years"),
            (Fixed(4, "9999-12-31"), "maturity must be in the years"),
            (Fixed(4, "2030-06-15", "0001-01-01"), "1900 or later"),
            (Fixed(4, "2030-06-15", "2030-06-15"), "before the maturity"),
            (Fixed(4, "2030-06-15") with { Coupon = null }, "needs a coupon"),
            (Fixed(-1, "2030-06-15"), "from 0 to 50"),
            (Fixed(410, "2030-06-15"), "from 0 to 50"),
            (Fixed(4, "2030-06-15") with { DayCount = DayCount.Actual360 }, "Only an OTRV"),
            (Fixed(4, "2030-06-15", null, "2026-06-15"), "needs the issue date"),
            (Fixed(4, "2030-06-15", "2026-06-15", "2026-06-15"), "after the issue date"),
            (Fixed(4, "2030-06-15", "2026-01-15", "2031-06-15"), "no later than the maturity"),
            (Fixed(4, "2030-06-15", "2026-01-15", "2026-06-16"), "whole number of 12-month periods"),
            (Fixed(4, "2030-06-15", "2026-01-15", "2028-06-15"), "within 24 months"),
            (Floating(default, "2030-06-15"), "needs a day count"),
            (Floating(DayCount.Actual360, "2030-06-15") with { Coupon = 2 }, "no fixed coupon"),
            (Floating(DayCount.Actual360, "2030-06-15", ("2026-06-16", 2)), "No interest period starts on 2026-06-16"),
            (Floating(DayCount.Actual360, "2030-06-15", ("2026-06-15", 250)), "from -10 to 50"),
            (Bill("2027-06-15") with { Coupon = 2 }, "pays no interest"),
            (Bill("2030-06-15") with { IssueDate = Date("2027-06-14") }, "within 3 years"),
        ];

        Assert.All(cases, item => Assert.Contains(item.Says, item.Terms.Problem()));
    }

    [Fact]
    public void Terms_on_the_limits_are_sound() => Assert.All(
        [
            Fixed(0, "2030-06-15", "2026-06-15", "2028-06-15"),
            Fixed(50, "2030-06-15", "2030-06-14", "2030-06-15"),
            Floating(DayCount.Thirty360, "2030-06-15", ("2026-12-15", -10)),
            Bill("2030-06-15") with { IssueDate = Date("2027-06-15") },
        ],
        terms => Assert.Null(terms.Problem()));
}
