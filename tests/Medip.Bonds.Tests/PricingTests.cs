using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

public class PricingTests
{
    [Fact]
    public void Published_figures_are_reproduced()
    {
        var instruments = Rows("samples", "instruments.csv").ToDictionary(row => row["isin"]);
        var figures = Rows("samples", "published-figures.csv");

        Assert.NotEmpty(figures);
        Assert.All(figures, row =>
        {
            var (rate, settlement) = (Number(row["rate"]), Date(row["settlement_date"]));
            var listed = instruments.GetValueOrDefault(row["instrument"]);
            var cash = listed is null
                ? Pricing.Settle(Bill(row["maturity"]), settlement, rate, 100_000_000).Amount
                : Pricing.Settle(
                    Fixed(rate, row["maturity"], listed["issue_date"], listed["first_coupon"]), settlement, 100, 100_000_000)
                    .Accrued;

            var published = Number(row["published_per_100"]);
            Assert.Equal(published, Math.Round(cash / 1_000_000, published.Scale, MidpointRounding.AwayFromZero));
        });
    }

    [Fact]
    public void The_amount_is_the_sum_of_two_rounded_parts()
    {
        // 100 x 93.005% = 93.005, and 100 x 1.825% x 1/365 = 0.005: each rounds up, though their sum is a whole cent.
        var cash = Pricing.Settle(Fixed(1.825m, "2035-06-15"), Date("2026-06-16"), 93.005m, 100);

        Assert.Equal((93.01m, 0.01m, 93.02m), (cash.Principal, cash.Accrued, cash.Amount));
    }

    [Fact]
    public void An_exact_half_cent_rounds_up_although_the_day_fraction_never_ends()
    {
        // 300 x 0.005% x 122/366 = 0.005, while 122/366 as a decimal falls just short of a third.
        var cash = Pricing.Settle(Fixed(0.005m, "2035-06-15"), Date("2027-06-15").AddDays(122), 100, 300);

        Assert.Equal(0.01m, cash.Accrued);
    }

    [Theory]
    [InlineData("2.120", "19617609.20")]
    [InlineData("0", "20000000.00")]
    [InlineData("-0.500", "20092369.09")]
    public void A_bill_costs_its_nominal_discounted_at_the_yield(string yield, string amount) => Assert.Equal(
        new Cash(Number(amount), 0), Pricing.Settle(Bill("2027-11-19"), Date("2026-12-23"), Number(yield), 20_000_000));

    [Fact]
    public void The_largest_trade_does_not_overflow() => Assert.Equal(
        new Cash(10_000_000_000_000m, 498_630_136_986.30m),
        Pricing.Settle(Fixed(50, "2035-06-15"), Date("2027-06-14"), 1000, 1_000_000_000_000));

    [Fact]
    public void Nothing_settles_on_the_maturity_or_at_a_yield_that_has_no_price()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Pricing.Settle(Bill("2027-11-19"), Date("2027-11-19"), 2, 100));
        Assert.Throws<ArgumentOutOfRangeException>(() => Pricing.Settle(Bill("2027-11-19"), Date("2026-11-24"), -100, 100));
    }

    [Fact]
    public void At_par_on_a_coupon_date_the_yield_is_the_coupon() =>
        Assert.Equal(4.1m, Pricing.YieldToMaturity(Fixed(4.1m, "2037-04-15"), Date("2027-04-15"), 100));

    [Fact]
    public void There_is_no_yield_for_a_bill_a_matured_bond_or_an_absurd_price()
    {
        Assert.Null(Pricing.YieldToMaturity(Bill("2027-11-19"), Date("2027-04-15"), 99));
        Assert.Null(Pricing.YieldToMaturity(Fixed(4.1m, "2037-04-15"), Date("2037-04-15"), 100));
        Assert.Null(Pricing.YieldToMaturity(Fixed(4.1m, "2037-04-15"), Date("2037-04-14"), 1000));
        Assert.Null(Pricing.YieldToMaturity(Fixed(4.1m, "2037-04-15"), Date("2037-04-14"), 0.01m));
    }

    [Fact]
    public void Any_price_gives_no_yield_or_one_that_brackets_the_price()
    {
        var settlement = Date("2026-12-23");
        var cases =
            from coupon in new[] { 0, 0.001m, 4.1m, 50 }
            from days in new[] { 1, 2, 30, 364, 365, 366, 3652, 18_000, 63_000 }
            from price in new[] { 1e-28m, 1e-9m, 0.01m, 1, 50, 99.99m, 100, 100.01m, 200, 999.99m, 1000 }
            select (Terms: new BondTerms(InstrumentType.OT, settlement.AddDays(days)) { Coupon = coupon }, Price: price);

        Assert.All(cases, item =>
        {
            if (Pricing.YieldToMaturity(item.Terms, settlement, item.Price) is not { } yield)
            {
                Assert.False(item.Price is >= 99 and <= 101);
                return;
            }

            Assert.InRange(
                item.Price,
                Pricing.CleanPrice(item.Terms, settlement, yield + 1e-6m) - 1e-18m,
                Pricing.CleanPrice(item.Terms, settlement, yield - 1e-6m) + 1e-18m);
        });
    }
}
