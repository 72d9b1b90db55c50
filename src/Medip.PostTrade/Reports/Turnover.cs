using Medip.Files;

namespace Medip.PostTrade;

/// <summary>Standing trades by day and kind of security. It names no participant, so the issuer may have it (Art. 29).</summary>
internal static class Turnover
{
    public static Report Of(Register register, DateOnly from, DateOnly to) => Report
        .Of(register.Trades(new TradeFilter { From = from, To = to })
            .Where(row => row.IsStanding)
            .AggregateBy(
                row => (Date: row.Trade.TradeDate, row.Trade.Terms.Type),
                (Trades: 0L, Volume: 0L, Amount: 0m),
                (sum, row) => (sum.Trades + 1, sum.Volume + row.Trade.Quantity, sum.Amount + row.Trade.Amount))
            .OrderBy(total => total.Key))
        .Date("date", total => total.Key.Date)
        .Text("type", total => total.Key.Type.ToString())
        .Figure("trades", total => total.Value.Trades)
        .Figure("volume", total => total.Value.Volume)
        .Figure("amount", total => total.Value.Amount, 2)
        .Build();
}
