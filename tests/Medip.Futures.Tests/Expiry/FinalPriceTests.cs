using Medip.Primitives;

namespace Medip.Futures.Tests;

public sealed class FinalPriceTests
{
    private const string Month = "INDV26";

    private readonly Scenario market = new Scenario("IBOV", "2026-10-13 10:00")
        .Trade("A", "B", Month, 2, 130_000).Do(new SetDailyPrice(Month, 130_200));

    [Fact]
    public void The_Ibovespa_settles_at_the_published_index_and_pays_the_next_day() =>
        Settles("2026-10-14", new DecideFinalPrice(Month, FinalPriceChoice.SettlementIndex, 130_333.33m), 666.66m, "2026-10-15");

    [Fact]
    public void Without_it_the_last_daily_price_may_be_used() =>
        Settles("2026-10-14", new DecideFinalPrice(Month, FinalPriceChoice.LastDailyPrice), 400, "2026-10-15");

    [Fact]
    public void Or_the_operator_sets_a_price() =>
        Settles("2026-10-14", new DecideFinalPrice(Month, FinalPriceChoice.SetByOperator, 129_000), -2000, "2026-10-15");

    [Fact]
    public void Or_settlement_is_postponed_and_may_then_carry_an_opportunity_cost()
    {
        market.At("2026-10-14 19:00").Do(new DecideFinalPrice(Month, FinalPriceChoice.LastDailyPrice))
            .Do(new DecideFinalPrice(Month, FinalPriceChoice.Postpone)).At("2026-10-16 10:00");
        Assert.Equal((30_000, Reason.Matured), (market.Statement("A").Margin.Amount, market.Refusal(Month, 130_000)));

        Settles("2026-10-16", new DecideFinalPrice(Month, FinalPriceChoice.SettlementIndex, 130_100, OpportunityCost: 25), 250,
            "2026-10-19");
    }

    [Fact]
    public void The_operator_may_close_all_positions_at_any_time()
    {
        Settles("2026-10-13", new CloseOut(Month, 131_000), 2000, "2026-10-14");

        Assert.Single(market.All<FuturesMonthListed>(), listed => listed.Calendar.Code == Month);
    }

    [Fact]
    public void A_close_out_of_a_share_future_cancels_orders_and_delivers_nothing()
    {
        var shares = new Scenario("BCP", "2026-10-05 09:00").Trade("A", "B", "BO26", 1, 0.50m);
        var order = shares.Place("C", "BO26", Side.Buy, 1, 0.40m);

        Assert.Equal(OrderEvent.ClosedOut, shares.Do(new CloseOut("BO26", 0.555m)).Now(order).LastEvent);
        Assert.Equal(5.50m, shares.At("2026-10-30").TotalVariation("A"));
        Assert.Empty(shares.All<FuturesDelivery>());
    }

    [Fact]
    public void A_decision_needs_its_day_and_its_price()
    {
        Assert.Equal(Reason.TooEarly, market.Try(new DecideFinalPrice(Month, FinalPriceChoice.LastDailyPrice))?.Reason);
        Assert.Equal(Reason.MissingField,
            market.At("2026-10-14").Try(new DecideFinalPrice(Month, FinalPriceChoice.SettlementIndex))?.Reason);
        market.Do(new DecideFinalPrice(Month, FinalPriceChoice.LastDailyPrice)).At("2026-10-14 20:00");
        Assert.Equal(Reason.TooLate, market.Try(new DecideFinalPrice(Month, FinalPriceChoice.SetByOperator, 1))?.Reason);
    }

    private void Settles(string date, FuturesCommand decision, decimal lifetime, string paid)
    {
        var last = market.At($"{date} 19:00").Do(decision).At("2026-10-30").Statement("A");

        Assert.Equal((lifetime, -lifetime), (market.TotalVariation("A"), market.TotalVariation("B")));
        Assert.Equal((Scenario.Day(paid), 2, 0), (last.PaymentDate, last.Lines[0].Expired, last.Margin.Amount));
    }
}
