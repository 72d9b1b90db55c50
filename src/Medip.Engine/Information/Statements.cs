using Medip.Primitives;

namespace Medip.Engine;

/// <summary>At the close, tells each participant that traded what its day came to. The register has the lines.</summary>
internal static class Statements
{
    public static void Tell(Market market)
    {
        var totals = new SortedDictionary<int, (int Trades, long Bought, long Sold)>();
        foreach (var trade in market.Trades.Today)
        {
            var standing = market.Cancellations.IsCancelled(trade.Id) ? 0 : 1;
            Add(trade.Buyer, standing, standing * trade.Quantity.Euros, 0);
            Add(trade.Seller, standing, 0, standing * trade.Quantity.Euros);
        }

        foreach (var (member, (trades, bought, sold)) in totals)
        {
            market.Record(new Notice(
                [market.Members[member].Code],
                "statement",
                $"Your statement for {market.Day.Date:O} is ready. Standing trades: {trades}; "
                + $"nominal bought: {new Quantity(bought)} euros; sold: {new Quantity(sold)} euros."));
        }

        void Add(int member, int trades, long bought, long sold)
        {
            var sum = totals.GetValueOrDefault(member);
            totals[member] = (sum.Trades + trades, sum.Bought + bought, sum.Sold + sold);
        }
    }
}
