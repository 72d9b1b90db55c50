using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class NewIssuesTests
{
    private const long Billion = 1_000_000_000;

    private static readonly string New = IsinOf(1);
    private static readonly Instrument Plain = NewBond(New, InstrumentClass.Other, Day("2036-10-15"));
    private static readonly Instrument Announced = Plain with { Terms = Plain.Terms with { IssueDate = Day("2026-10-15") } };
    private static readonly ListNewIssue Issue = new(Announced, Day("2026-10-02"), 3 * Billion, 5 * Billion, InRepoWindow: true);

    private readonly Scenario day = new();

    [Theory]
    [InlineData(2_500_000_000, 5 * Billion, true, true)]
    [InlineData(2_499_999_999, 5 * Billion, true, false)]
    [InlineData(2_500_000_000, (5 * Billion) - 1, true, false)]
    [InlineData(2_500_000_000, 5 * Billion, false, false)]
    [InlineData(5 * Billion, 0, true, true)]
    public void A_large_new_OT_is_a_benchmark(long amount, long committed, bool repo, bool benchmark)
    {
        day.Must(Issue with { Amount = amount, CommittedAmount = committed, InRepoWindow = repo });

        Assert.Equal(benchmark ? InstrumentClass.Benchmark : InstrumentClass.Other, day.Book(New).Instrument.Class);
    }

    [Fact]
    public void A_bill_of_that_size_is_not()
    {
        var terms = new Bonds.BondTerms(Bonds.InstrumentType.BT, Day("2027-09-17")) { IssueDate = Day("2026-10-15") };

        day.Must(Issue with { Instrument = Announced with { Terms = terms } });

        Assert.Equal(InstrumentClass.Other, day.Book(New).Instrument.Class);
    }

    [Fact]
    public void It_must_be_quoted_from_the_trading_day_after_its_pricing()
    {
        day.Must(Issue);

        Assert.DoesNotContain("BTONLY", Assert.Single(day.Notices("new_issue")).To);
        Assert.Empty(day.On("2026-10-02").Obliged(New));
        Assert.Equal(6, day.On("2026-10-05").Obliged(New).Length);
    }

    [Fact]
    public void It_trades_at_once_for_settlement_on_its_issue_date()
    {
        day.Must(Issue);
        day.Propose("MM1", New, 10, 99.40m, 99.50m, 10);
        day.Accept("D1", New, Side.Buy, 10, 99.50m);

        Assert.Equal((Day("2026-10-15"), 0), (day.Last<TradeRegistered>().SettlementDate, day.Last<TradeRegistered>().Accrued));
        Assert.Equal(ListingStatus.WhenIssued, day.On("2026-10-14").Market.Listings.Lifecycle.StatusOf(day.Book(New)));
        Assert.Equal(ListingStatus.Trading, day.On("2026-10-15").Market.Listings.Lifecycle.StatusOf(day.Book(New)));
    }

    [Fact]
    public void A_new_liquid_issue_is_assigned_with_five_trading_days_notice()
    {
        day.Must(Issue with { Instrument = Announced with { Class = InstrumentClass.Liquid }, InRepoWindow = false });

        Assert.Empty(day.On("2026-10-07").Obliged(New));
        Assert.Equal(6, day.On("2026-10-08").Obliged(New).Length);
    }

    [Fact]
    public void Only_what_is_still_to_be_issued_is_listed_in_this_way()
    {
        day.Refuses(Issue with { Instrument = Plain }, Reason.MissingField, "issue date");
        day.Refuses(Issue with { Instrument = Announced with { Isin = Bond } }, Reason.AlreadyExists);
        day.Refuses(Issue with { Instrument = Announced with { Makers = ["MM1"] } }, Reason.InvalidValue, "Art. 17.4");
        day.Refuses(Issue with { Pricing = Day("2026-10-16") }, Reason.InvalidValue, "pricing");
        day.Refuses(Issue with { Amount = -1 }, Reason.OutOfRange);
        day.On("2026-10-15").Must(Issue);
        day.On("2026-10-16").Refuses(
            Issue with { Instrument = Announced with { Isin = IsinOf(2) } }, Reason.TooLate, "Art. 15.3");
    }
}
