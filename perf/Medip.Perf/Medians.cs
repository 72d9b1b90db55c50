namespace Medip.Perf;

internal static class Medians
{
    public static double Median(this IEnumerable<double> figures)
    {
        var sorted = figures.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>Each percentile's own median over the rounds.</summary>
    public static Latency Median(this IEnumerable<Latency> rounds) => new(
        rounds.Select(round => round.Median).Median(),
        rounds.Select(round => round.P99).Median(),
        rounds.Select(round => round.P999).Median());
}
