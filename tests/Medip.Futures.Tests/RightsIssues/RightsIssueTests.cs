using CsCheck;
using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class RightsIssueTests
{
    // The terms of Euronext's notice, which does not give the cum-rights price.
    private static readonly RightsIssue Notice = new(new(2011, 5, 24), 0.36m, 0.1113585667m, CumPrice: 0.55m);

    private readonly Scenario market = new Scenario("BCP", "2011-05-23 09:00").Trade("A", "B", "B611", 10, 0.55m);

    [Fact]
    public void The_notices_terms_give_the_ratio_and_the_size()
    {
        Assert.Equal((0.019038m, 0.965385m), (decimal.Round(Notice.RightValue(), 6), decimal.Round(Notice.Ratio(), 6)));
        Assert.Equal(new AdjustedMonth("B611", 100, 103.5856m, 0.55m, 0.5310m), Notice.Adjust("B611", 100, 0.55m));
    }

    [Fact]
    public void Variation_runs_from_the_adjusted_price_and_later_months_are_standard()
    {
        market.At("2011-05-23 17:00").Do(new AnnounceRightsIssue("BCP", Notice)).At("2011-05-24 09:00");
        Assert.Contains("B611 has a size of 103.5856", market.All<Notice>().Last(notice => notice.To.Contains("E")).Text,
            StringComparison.Ordinal);

        market.Trade("C", "D", "B611", 1, 0.54m).At("2011-05-25");
        Assert.Equal(9.32m, market.Statement("A").Variation); // (0.54 - 0.5310) x 103.5856 x 10

        market.At("2011-06-20 09:00").Trade("A", "B", "B711", 1, 0.50m).Trade("A", "B", "B811", 1, 0.50m);
        Assert.Equal([103.5856m, 100], market.All<FuturesTradeRegistered>().TakeLast(2).Select(trade => trade.Size));
    }

    [Fact]
    public void A_month_listed_on_the_effective_date_is_standard()
    {
        var early = new Scenario("BCP", "2011-05-20 09:00")
            .Do(new AnnounceRightsIssue("BCP", Notice with { EffectiveDate = new(2011, 5, 23) }));

        Assert.Equal(["B611", "B911"], Assert.Single(early.At("2011-05-23 09:00").All<FuturesAdjusted>())
            .Months.Select(month => month.Month));
        Assert.Equal(100, early.Month("B711").State.Size);
    }

    [Theory]
    [InlineData(36)]
    [InlineData(30)]
    public void A_right_of_no_value_changes_nothing(int cents)
    {
        market.Do(new AnnounceRightsIssue("BCP", Notice with { CumPrice = cents / 100m })).At("2011-05-24 09:00");

        Assert.Equal((100, 0.55m), (market.Month("B611").State.Size, market.Month("B611").State.ReferencePrice));
        Assert.Null(market.Refusal("B611", 0.55m));
    }

    [Fact]
    public void Trading_waits_for_the_cum_rights_price_and_a_repeat_adjusts_nothing()
    {
        market.Do(new AnnounceRightsIssue("BCP", Notice with { CumPrice = null })).At("2011-05-24 09:00");
        Assert.Equal(Reason.Halted, market.Refusal("B611", 0.53m));

        market.Do(new AnnounceRightsIssue("BCP", Notice));

        Assert.Null(market.Refusal("B611", 0.53m));
        Assert.Equal(Reason.TooLate, market.Try(new AnnounceRightsIssue("BCP", Notice))?.Reason);
        Assert.Equal(103.5856m, market.Month("B611").State.Size);
    }

    [Fact]
    public void Delivery_waits_for_it_too()
    {
        var late = Notice with { EffectiveDate = new(2011, 6, 17) };
        market.Do(new AnnounceRightsIssue("BCP", late with { CumPrice = null })).At("2011-06-20 09:00");
        Assert.Empty(market.All<FuturesDelivery>());

        var delivery = Assert.Single(market.Do(new AnnounceRightsIssue("BCP", late)).At("2011-06-21").All<FuturesDelivery>());

        Assert.Equal((1035, 0.5310m), (delivery.Shares, delivery.Price));
    }

    [Fact]
    public void A_month_that_ends_on_the_effective_date_is_adjusted_whatever_was_decided_about_its_final_price()
    {
        market.Do(new AnnounceRightsIssue("BCP", Notice with { EffectiveDate = new(2011, 6, 17) })).At("2011-06-17 07:00");

        market.Do(new DecideFinalPrice("B611", FinalPriceChoice.LastDailyPrice)).At("2011-06-18");

        Assert.Equal(1035, Assert.Single(market.All<FuturesDelivery>()).Shares);
    }

    [Fact]
    public void A_withdrawn_issue_adjusts_nothing_and_bad_terms_are_refused()
    {
        Assert.Equal(Reason.OutOfRange, market.Try(new AnnounceRightsIssue("BCP", Notice with { NewShares = 0 }))?.Reason);
        Assert.Equal(Reason.OutOfRange,
            market.Try(new AnnounceRightsIssue("BCP", Notice with { NewShares = 1000, SubscriptionPrice = 0 }))?.Reason);
        Assert.Equal(Reason.InvalidValue,
            market.Try(new AnnounceRightsIssue("BCP", Notice with { EffectiveDate = new(2011, 5, 28) }))?.Reason);

        market.Do(new AnnounceRightsIssue("BCP", Notice)).Do(new WithdrawRightsIssue("BCP")).At("2011-05-25");

        Assert.Empty(market.All<FuturesAdjusted>());
    }

    [Fact]
    public void An_adjustment_keeps_a_contracts_value_to_within_rounding() =>
        Gen.Select(Gen.Int[1, 50_000], Gen.Int[0, 50_000], Gen.Int[1, 50_000], Gen.Int[1, 50_000], Gen.Int[1, 5000]).Sample(
            (cum, subscription, shares, cents, size) =>
            {
                var month = new RightsIssue(default, subscription / 100m, shares / 10_000m, cum / 100m)
                    .Adjust("B611", size, cents / 100m);

                // Size and price each move by at most half of their last decimal.
                var allowed = 0.00005m * (month.NewSize + month.NewPrice!.Value + 0.0001m);
                Assert.InRange((month.NewSize * month.NewPrice.Value) - (size * cents / 100m), -allowed, allowed);
            },
            seed: "0000000000a1", iter: 2000, threads: 1);
}
