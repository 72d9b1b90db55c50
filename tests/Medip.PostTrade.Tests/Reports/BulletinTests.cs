namespace Medip.PostTrade.Tests;

public class BulletinTests
{
    [Fact]
    public void A_bill_is_shown_in_price_and_in_yield()
    {
        using var register = RegisterOf(
            Bill(1), Bill(2, 21, 2.13m, 5_000_000), Bill(3, 21, 2.1m, 10_000_000), Bill(4, 21, 2.09m, 10_000_000));

        Assert.Equal(
            [
                "date,isin,description,low,high,average,volume,yield_low,yield_high,yield_average,"
                    + "trades,ytm_at_low,ytm_at_high,ytm_at_average",
                "2026-12-21,PTTESTBT0032,BT 19Nov2027,98.079201,98.114592,98.096895,45000000,2.090000,2.130000,2.110000,4,,,",
            ],
            Bulletin.Of(register, Day(21), Day(21)).Lines());
    }

    [Fact]
    public void A_bond_has_the_yield_of_each_price_beside_it()
    {
        using var register = RegisterOf(Bond(1), Bond(2, price: 93.1m, quantity: 5_000_000));

        Assert.Equal(
            "2026-12-21,PTOTEAOE0005,OT 3% 15Jun2035,93.100000,93.300000,93.166667,7500000,,,,2,3.972860,3.943411,3.963035",
            Bulletin.Of(register, Day(21), Day(21)).Lines()[1]);
    }

    [Fact]
    public void Cancelled_and_anomalous_trades_are_left_out_and_days_are_kept_apart()
    {
        using var register = RegisterOf(
            Bill(1), Bond(2), Bond(3, price: 50), Bond(4, price: 150), Bond(5, 22), Bill(6, 22), Bond(7, 23),
            Cancelled(3), Marked(4), Marked(5), Marked(5, anomalous: false), Cancelled(6));

        Assert.Equal(
            [(21, "PTOTEAOE0005", 2_500_000), (21, "PTTESTBT0032", 20_000_000), (22, "PTOTEAOE0005", 2_500_000L)],
            Bulletin.Lines(register, Day(21), Day(22))
                .Select(line => (line.Last.TradeDate.Day, line.Last.Isin, line.Price.Volume)));
    }
}
