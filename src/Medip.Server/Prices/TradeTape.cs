using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>One instrument's trades today, without their parties, and their statistics (Art. 27.2 b-c).</summary>
internal sealed class TradeTape
{
    private readonly List<Print> standing = [];
    private readonly List<Print> cancelled = [];
    private Summary? summary;

    public void Add(Print trade)
    {
        standing.Add(trade);
        summary = null;
    }

    /// <summary>A cancelled trade leaves all statistics (Annex O). One of an earlier day is in none.</summary>
    public void Cancel(long tradeId)
    {
        if (standing.FindLastIndex(print => print.TradeId == tradeId) is var index and >= 0)
        {
            cancelled.Add(standing[index]);
            standing.RemoveAt(index);
            summary = null;
        }
    }

    public Print[] Latest(int most) => [.. standing.TakeLast(most)];

    public Summary Summarise(Instant now, TimeSpan window)
    {
        if (summary is not null && now < summary.Until)
        {
            return summary;
        }

        var (high, low, sum, volume, first) = (int.MinValue, int.MaxValue, Int128.Zero, 0L, standing.Count);
        for (; first > 0 && standing[first - 1] is var print && print.Time + window > now; first--)
        {
            (high, low) = (Math.Max(high, print.Price.Millionths), Math.Min(low, print.Price.Millionths));
            (sum, volume) = (sum + ((Int128)print.Price.Millionths * print.Quantity), volume + print.Quantity);
        }

        var statistics = volume == 0 ? null : new V1.Statistics
        {
            High = Quotes.Text(new Price(high).PerCent, standing[0].IsBill),
            Low = Quotes.Text(new Price(low).PerCent, standing[0].IsBill),
            Average = Quotes.Derived((decimal)sum / volume / Price.Scale),
            Volume = volume,
            Trades = standing.Count - first,
        };
        return summary = new(
            standing is [.., var last] ? last.ToWire() : null, statistics, [.. cancelled.Select(print => print.ToWire())],
            volume == 0 ? Instant.Never : standing[first].Time + window);
    }

    internal readonly record struct Print(long TradeId, Instant Time, Price Price, long Quantity, Side Aggressor, bool IsBill)
    {
        public V1.PublicTrade ToWire() => new()
        {
            TradeId = TradeId,
            Time = Time.ToWire(),
            Quote = Quotes.Text(Price.PerCent, IsBill),
            Quantity = Quantity,
            Aggressor = (V1.Side)Aggressor,
        };
    }

    /// <param name="Until">When its oldest trade leaves the window.</param>
    internal sealed record Summary(V1.PublicTrade? Last, V1.Statistics? Statistics, V1.PublicTrade[] Cancelled, Instant Until);
}
