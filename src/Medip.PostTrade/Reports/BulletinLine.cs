using Medip.Engine;

namespace Medip.PostTrade;

/// <summary>One instrument's trading on one day, unrounded.</summary>
/// <param name="Last">The day's last trade, which gives the date and the instrument.</param>
/// <param name="Yield">For a bill alone.</param>
internal sealed record BulletinLine(TradeRegistered Last, int Trades, Levels Price, Levels? Yield)
{
    /// <summary>The line once a further trade is counted.</summary>
    public static BulletinLine After(BulletinLine? line, TradeRegistered trade) => new(
        trade,
        (line?.Trades ?? 0) + 1,
        Levels.After(line?.Price, trade.CleanPrice, trade.Quantity),
        trade.IsBill ? Levels.After(line?.Yield, trade.Level, trade.Quantity) : null);
}

/// <summary>The range and the volume-weighted average of some prices or yields.</summary>
internal readonly record struct Levels(decimal Low, decimal High, decimal WeightedSum, long Volume)
{
    public decimal Average => WeightedSum / Volume;

    public static Levels After(Levels? before, decimal level, long quantity) => before is var (low, high, sum, volume)
        ? new Levels(Math.Min(low, level), Math.Max(high, level), sum + (level * quantity), volume + quantity)
        : new Levels(level, level, level * quantity, quantity);
}
