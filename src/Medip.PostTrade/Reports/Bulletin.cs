using Medip.Bonds;
using Medip.Engine;
using Medip.Files;

namespace Medip.PostTrade;

/// <summary>The daily bulletin (Art. 27.5, Annex M). Cancelled and anomalous trades are left out.</summary>
internal static class Bulletin
{
    private const int Decimals = 6;

    /// <summary>A line for each day and traded instrument, by date and then ISIN.</summary>
    public static IEnumerable<BulletinLine> Lines(Register register, DateOnly from, DateOnly to)
    {
        var day = new SortedDictionary<string, BulletinLine>(StringComparer.Ordinal);
        var date = from;
        var counted = register.Trades(new TradeFilter { From = from, To = to }).Where(row => row.IsStanding && !row.Anomalous);
        foreach (var trade in counted.Select(row => row.Trade))
        {
            if (trade.TradeDate != date)
            {
                foreach (var line in day.Values)
                {
                    yield return line;
                }

                day.Clear();
                date = trade.TradeDate;
            }

            day[trade.Isin] = BulletinLine.After(day.GetValueOrDefault(trade.Isin), trade);
        }

        foreach (var line in day.Values)
        {
            yield return line;
        }
    }

    public static Report Of(Register register, DateOnly from, DateOnly to) => Of(Lines(register, from, to));

    public static Report Of(IEnumerable<BulletinLine> lines) => Report.Of(lines)
        .Date("date", line => line.Last.TradeDate)
        .Text("isin", line => line.Last.Isin)
        .Text("description", line => line.Last.Description)
        .Figure("low", line => line.Price.Low, Decimals)
        .Figure("high", line => line.Price.High, Decimals)
        .Figure("average", line => line.Price.Average, Decimals)
        .Figure("volume", line => line.Price.Volume)
        .Figure("yield_low", line => line.Yield?.Low, Decimals)
        .Figure("yield_high", line => line.Yield?.High, Decimals)
        .Figure("yield_average", line => line.Yield?.Average, Decimals)
        .Figure("trades", line => line.Trades)
        .Figure("ytm_at_low", line => YieldToMaturity(line.Last, line.Price.Low), Decimals)
        .Figure("ytm_at_high", line => YieldToMaturity(line.Last, line.Price.High), Decimals)
        .Figure("ytm_at_average", line => YieldToMaturity(line.Last, line.Price.Average), Decimals)
        .Build();

    private static decimal? YieldToMaturity(TradeRegistered trade, decimal price) =>
        Pricing.YieldToMaturity(trade.Terms, trade.SettlementDate, price);
}
