using static Medip.Bonds.Tests.Figures;

namespace Medip.Bonds.Tests;

/// <summary>Compares with the figures that <c>make_grid.py</c> took from QuantLib.</summary>
public class QuantLibTests
{
    // QuantLib works in binary floating point, and the grid keeps ten decimals. On 100m this is a tenth of a cent.
    private const decimal Tolerance = 1e-9m;

    private static readonly string[] Folder = ["tests", "Medip.Bonds.Tests", "QuantLib"];

    [Theory]
    [InlineData("OT")]
    [InlineData("OTRV")]
    public void Accrued_interest_agrees(string type) => Assert.All(Grid(type), point =>
    {
        const long Quantity = 1_000_000_000_000;
        Assert.Null(point.Terms.Problem());
        Assert.Null(point.Terms.MissingFixing(point.Settlement));
        AssertClose(point.Row["accrued"], Pricing.Settle(point.Terms, point.Settlement, 100, Quantity).Accrued * 100 / Quantity);
    });

    [Fact]
    public void The_price_of_a_yield_agrees() => Assert.All(Grid("OT"), point =>
        AssertClose(point.Row["price"], Pricing.CleanPrice(point.Terms, point.Settlement, Number(point.Row["yield"]))));

    [Fact]
    public void The_yield_of_a_price_agrees() => Assert.All(Grid("OT"), point => Assert.Equal(
        Number(point.Row["yield"]), Pricing.YieldToMaturity(point.Terms, point.Settlement, Number(point.Row["price"]))));

    [Fact]
    public void Bill_prices_agree() => Assert.All(Grid("BT"), point =>
    {
        var yield = Number(point.Row["yield"]);
        AssertClose(point.Row["price"], Pricing.BillPrice(yield, point.Terms.Maturity.DayNumber - point.Settlement.DayNumber));
        AssertClose(point.Row["price"], Pricing.Settle(point.Terms, point.Settlement, yield, 1_000_000_000_000).Amount / 1e10m);
    });

    [Fact]
    public void Holidays_agree_from_2002_to_2150()
    {
        var (first, last) = (Date("2002-01-01").DayNumber, Date("2150-12-31").DayNumber);
        var holidays = Enumerable.Range(first, last - first + 1).Select(DateOnly.FromDayNumber)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && !TargetCalendar.IsTradingDay(day));

        Assert.Equal(Rows([.. Folder, "holidays.csv"]).Select(row => Date(row["weekday_holiday"])), holidays);
    }

    private static void AssertClose(string expected, decimal actual) =>
        Assert.InRange(actual, Number(expected) - Tolerance, Number(expected) + Tolerance);

    private static List<(BondTerms Terms, DateOnly Settlement, Dictionary<string, string> Row)> Grid(string type)
    {
        var points = Rows([.. Folder, "grid.csv"]).Where(row => row["type"] == type)
            .Select(row => (Terms(row), Date(row["settlement"]), row)).ToList();
        Assert.NotEmpty(points);
        return points;
    }

    private static BondTerms Terms(Dictionary<string, string> row)
    {
        var terms = row["type"] switch
        {
            "OT" => Fixed(Number(row["rate"]), row["maturity"]),
            "OTRV" => Floating(
                Enum.Parse<DayCount>(row["day_count"]), row["maturity"], (row["period_start"], Number(row["rate"]))),
            _ => Bill(row["maturity"]),
        };
        return terms with { IssueDate = OptionalDate(row["issue_date"]), FirstCoupon = OptionalDate(row["first_coupon"]) };
    }
}
