using System.Diagnostics;
using Medip.Primitives;

namespace Medip.Cli;

/// <summary>
/// Runs a trading day in a few minutes, giving the two short phases more than their share so that they can be seen.
/// </summary>
internal sealed class DemoClock(TimeSpan length) : TimeProvider
{
    /// <summary>A Monday on which every sample bond and bill trades.</summary>
    public static readonly DateOnly Date = new(2026, 12, 21);

    // A slow machine takes longer over the day rather than skip a part of it.
    private const double LongestStep = 0.04;

    private static readonly (double Share, TimeOnly Time)[] Marks =
        [(0, new(7, 30)), (0.045, new(8, 0)), (0.13, new(8, 30)), (1, new(17, 30))];

    private readonly Stopwatch elapsed = new();
    private double reach;

    public TimeSpan Length => length;

    /// <summary>How much of the day has gone, from 0 to 1.</summary>
    public double Share => Math.Min(elapsed.Elapsed / length, Volatile.Read(ref reach));

    /// <summary>Lets the clock run a little further. It stands at the day's start until the first call.</summary>
    /// <param name="mayClose">If false, it stops short of the close.</param>
    public void Allow(bool mayClose)
    {
        elapsed.Start();
        Volatile.Write(ref reach, Math.Max(reach, Math.Min(Share + LongestStep, mayClose ? 1 : 1 - LongestStep)));
    }

    public override DateTimeOffset GetUtcNow()
    {
        var share = Share;
        var next = Math.Max(1, Array.FindIndex(Marks, mark => mark.Share >= share));
        var (from, to) = (Marks[next - 1], Marks[next]);
        var milliseconds = (to.Time - from.Time).TotalMilliseconds * ((share - from.Share) / (to.Share - from.Share));
        return MarketTime.At(Date, from.Time).Utc.AddMilliseconds(Math.Round(milliseconds));
    }
}
