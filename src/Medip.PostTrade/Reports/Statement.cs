using Medip.Engine;
using Medip.Files;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>
/// A participant's end-of-day statement (Art. 27.2 d). A cancellation is a line of its own, on the day that it was decided, so
/// a statement never changes once its day is over. What the participant receives is positive.
/// </summary>
internal static class Statement
{
    public const int MostDays = 366;

    public static Report Of(Register register, string participant, DateOnly from, DateOnly to) => Report
        .Of(Enumerable.Range(from.DayNumber, to.DayNumber - from.DayNumber + 1)
            .SelectMany(day => Lines(register, participant, DateOnly.FromDayNumber(day))))
        .Date("date", line => line.Date)
        .Text("participant", _ => participant)
        .Text("entry", line => line.Entry)
        .Figure("trade_id", line => line.Trade?.TradeId)
        .Text("time", line => line.Time?.ToString())
        .Text("isin", line => line.Isin)
        .Text("side", line => line.Trade is null ? null : line.Trade.Buyer.Code == participant ? "buy" : "sell")
        .Text("counterparty", line => (line.Trade?.Buyer.Code == participant ? line.Trade.Seller : line.Trade?.Buyer)?.Code)
        .Figure("quote", line => line.Trade?.Level)
        .Date("settlement_date", line => line.Settles)
        .Figure("nominal", line => line.Nominal)
        .Figure("cash", line => line.Cash, 2)
        .Build();

    private static IEnumerable<Line> Lines(Register register, string participant, DateOnly date)
    {
        var trades = register.Trades(new TradeFilter { From = date, To = date, Participant = participant })
            .Select(row => Entry("trade", row.Trade, row.Trade.Time, 1));
        var cancellations = register.Facts<TradeCancelled>(date, date)
            .Where(cancelled => cancelled.Buyer == participant || cancelled.Seller == participant)
            .Select(cancelled => Entry("cancellation", register.FindTrade(cancelled.TradeId)!.Trade, cancelled.Time, -1));
        var entries = trades.Concat(cancellations).ToList();
        var nets = entries.GroupBy(line => (line.Settles, line.Isin))
            .Select(lines => new Line(
                date, "net", lines.Key.Isin, lines.Key.Settles, lines.Sum(line => line.Nominal), lines.Sum(line => line.Cash)))
            .OrderBy(net => net.Settles).ThenBy(net => net.Isin, StringComparer.Ordinal);
        return entries.Concat(nets);

        Line Entry(string entry, TradeRegistered trade, Instant time, int sign)
        {
            sign *= trade.Buyer.Code == participant ? 1 : -1;
            return new(date, entry, trade.Isin, trade.SettlementDate, sign * trade.Quantity, -sign * trade.Amount, trade, time);
        }
    }

    private sealed record Line(
        DateOnly Date, string Entry, string Isin, DateOnly Settles, long Nominal, decimal Cash,
        TradeRegistered? Trade = null, Instant? Time = null);
}
