using static Medip.Futures.Tests.Scenario;

namespace Medip.Futures.Tests;

public sealed class FuturesDeliveryTests
{
    [Fact]
    public void Shorts_deliver_to_longs_at_the_last_daily_price_three_trading_days_later()
    {
        var market = new Scenario("BCP", "2003-04-16 09:00")
            .Trade("A", "C", "B403", 2, 1.40m).Trade("B", "D", "B403", 4, 1.40m).At("2003-04-17 09:00")
            .Trade("B", "C", "B403", 1, 1.45m).At("2003-04-17 18:00");

        Assert.Equal(
            [("D", "B", 400, 580.00m), ("C", "B", 100, 145.00m), ("C", "A", 200, 290.00m)],
            market.All<FuturesDelivery>()
                .Select(delivery => (delivery.Seller.Code, delivery.Buyer.Code, (int)delivery.Shares, delivery.Amount)));
        Assert.All(market.All<FuturesDelivery>(), delivery =>
            Assert.Equal(("PTBCP0AM0007", Day("2003-04-24")), (delivery.Isin, delivery.SettlementDate)));
        Assert.Equal(60, market.Statement("A").Margin.Amount);

        var last = market.At("2003-05-01").Statement("A");
        Assert.Equal((Day("2003-04-24"), 2, 0.80m, -60),
            (last.PaymentDate, last.Lines[0].Expired, last.Fees.Expiry, last.MarginChange));
        Assert.Equal((3, 10), (market.All<FuturesDelivery>().Count(), market.TotalVariation("A")));
    }

    [Fact]
    public void A_fraction_of_a_share_is_settled_in_cash()
    {
        var market = new Scenario(Supplied("BCP") with { Size = 103.5856m }, "2011-06-17 09:00")
            .Trade("A", "B", "B611", 3, 0.45m);

        var delivery = Assert.Single(market.At("2011-06-18").All<FuturesDelivery>());

        Assert.Equal((310, 0.7568m, 0.34m, 139.50m),
            (delivery.Shares, delivery.Fraction, delivery.FractionCash, delivery.Amount));
    }

    [Fact]
    public void A_delivery_too_large_for_one_message_is_split()
    {
        var market = new Scenario("BCP", "2011-06-17 09:00").Trade("A", "B", "B611", 250, Figures.MaxPrice).At("2011-06-18");

        Assert.Equal([100, 100, 50], market.All<FuturesDelivery>().Select(delivery => delivery.Contracts));
    }
}
