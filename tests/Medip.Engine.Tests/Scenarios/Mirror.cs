using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>
/// Tells one story four ways: buying and selling, a bond and a bill. A level is a number of steps away from the taker, so
/// level 1 is a worse price for it than level 0. The makers' other sides stay far away.
/// </summary>
internal sealed class Mirror(Side side, bool bill, string start = "09:00")
{
    private const int Far = -50;

    public Scenario Day { get; } = new(start);

    public string Isin => bill ? Cast.Bill : Cast.Bond;

    /// <summary>The fills as "D1 hits MM1: 10m at 0", the aggressor first, with its side checked against the story's.</summary>
    public IEnumerable<string> Fills => Day.All<TradeRegistered>().Select(trade =>
    {
        var (taker, maker) = side == Side.Buy ? (trade.Buyer.Code, trade.Seller.Code) : (trade.Seller.Code, trade.Buyer.Code);
        var level = (int)((trade.Level - At(0)) / (At(1) - At(0)));
        return $"{taker} {(trade.Aggressor == side ? "hits" : "is hit by")} {maker}: {trade.Quantity / 1e6m}m at {level}";
    });

    /// <summary>Proposes the side that the taker meets.</summary>
    public void Show(string maker, decimal millions, int level, int otherLevel = Far) =>
        Propose(maker, (10, otherLevel), (millions, level));

    /// <summary>Proposes on the taker's side.</summary>
    public void Cross(string maker, decimal millions, int level) => Propose(maker, (millions, level), (10, -Far));

    public AcceptanceOutcome Accept(string taker, decimal millions, int level, string? id = null) =>
        Day.Accept(taker, Isin, side, millions, At(level), id);

    private decimal At(int level) => (bill ? 0 : 100) + (level * (bill ? -0.001m : 0.01m) * (side == Side.Buy ? 1 : -1));

    private void Propose(string maker, (decimal Millions, int Level) taking, (decimal Millions, int Level) giving)
    {
        var (bid, offer) = side == Side.Buy ? (taking, giving) : (giving, taking);
        Assert.Null(Day.Propose(maker, Isin, bid.Millions, At(bid.Level), At(offer.Level), offer.Millions));
    }
}

/// <summary>Runs a theory for each way of a <see cref="Mirror"/>.</summary>
internal sealed class FourWays : TheoryData<Side, bool>
{
    public FourWays()
    {
        Add(Side.Buy, false);
        Add(Side.Sell, false);
        Add(Side.Buy, true);
        Add(Side.Sell, true);
    }
}
