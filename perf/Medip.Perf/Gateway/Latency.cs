using System.Diagnostics;
using HdrHistogram;

namespace Medip.Perf;

/// <summary>In microseconds.</summary>
internal readonly record struct Latency(double Median, double P99, double P999)
{
    /// <summary>For <see cref="Stopwatch"/> ticks, from any thread.</summary>
    public static LongConcurrentHistogram Histogram() => new(1, 600 * Stopwatch.Frequency, 3);

    public static Latency Of(HistogramBase ticks) => new(At(ticks, 50), At(ticks, 99), At(ticks, 99.9));

    public override string ToString() => $"{Median,7:N0} / {P99,7:N0} / {P999,7:N0} µs";

    private static double At(HistogramBase ticks, double percentile) =>
        ticks.GetValueAtPercentile(percentile) * 1e6 / Stopwatch.Frequency;
}
