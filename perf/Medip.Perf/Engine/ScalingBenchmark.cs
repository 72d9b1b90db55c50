namespace Medip.Perf;

/// <summary>How the engine's cost grows with the number of instruments and of makers.</summary>
internal static class ScalingBenchmark
{
    private const int Commands = 2_000_000;
    private const int Rounds = 7;

    public static int Run()
    {
        (int Instruments, int Makers)[] sizes = [(40, 20), (400, 20), (40, 60), (40, 200), (400, 200)];
        var markets =
            Array.ConvertAll(sizes, size => WarmUp.Market([.. Workload.Generate(1, Commands, size.Makers, size.Instruments)]));
        var laps = Array.ConvertAll(sizes, _ => new List<Lap>());
        for (var turn = 0; turn < Rounds * sizes.Length; turn++)
        {
            laps[turn % sizes.Length].Add(Lap.OfMarket(markets[turn % sizes.Length], Commands));
        }

        var medians = Array.ConvertAll(laps, Lap.Median);
        Console.WriteLine($"{Commands:N0} commands; the median of {Rounds} interleaved runs");
        Console.WriteLine("instruments makers ns/command relative  result");
        foreach (var ((instruments, makers), lap) in sizes.Zip(medians))
        {
            var (cost, relative) = (1e9 / lap.CommandsPerSecond, medians[0].CommandsPerSecond / lap.CommandsPerSecond);
            Console.WriteLine($"{instruments,11} {makers,6} {cost,10:F1} {relative,7:F2}x  {lap.Result}");
        }

        return 0;
    }
}
