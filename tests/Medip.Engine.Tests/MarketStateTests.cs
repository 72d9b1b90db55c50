using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class MarketStateTests
{
    [Fact]
    public void A_restored_market_keeps_its_queues_and_goes_on_numbering_trades()
    {
        var day = new Scenario();
        day.Trade();
        day.Propose("MM2", Bond, 10, 99.40m, 99.50m, 10);
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);

        var outcome = day.At("10:00").Reload().Accept("D2", Bond, Side.Sell, 15, 99.40m);

        Assert.Equal(new(FirstTrade: 2, Trades: 2), outcome);
        Assert.Equal(["D1 buys 10m from MM1 at 100", "D2 sells 10m to MM2 at 99.4", "D2 sells 5m to MM1 at 99.4"], day.Trades);
    }
}
