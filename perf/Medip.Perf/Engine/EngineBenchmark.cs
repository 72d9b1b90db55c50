namespace Medip.Perf;

/// <summary>
/// The engine's rate on a workload, in turns with the reference book and any peer, which must give the same result.
/// </summary>
internal static class EngineBenchmark
{
    private const int Rounds = 9;

    // The reference book takes many times as long as the others.
    private const int ReferenceRounds = 5;

    public static int Run(string path, string? peer)
    {
        var lines = Workload.Read(path);
        var market = WarmUp.Market(lines);
        List<(string Name, Func<Lap> Run, int Rounds, List<Lap> Laps)> runners =
        [
            ("medip", () => Lap.OfMarket(market, lines.Length), Rounds, []),
            ("reference", () => Lap.Time(lines.Length, () => ReferencePlayer.Play(lines)), ReferenceRounds, []),
        ];
        if (peer is not null)
        {
            runners.Add(("peer", () => Lap.OfPeer(peer, path), Rounds, []));
        }

        for (var round = 0; round < Rounds; round++)
        {
            runners.FindAll(runner => round < runner.Rounds).ForEach(runner => runner.Laps.Add(runner.Run()));
        }

        var ours = Lap.Median(runners[0].Laps);
        Console.WriteLine(
            $"{lines.Length:N0} commands; medians of {Rounds} interleaved runs ({ReferenceRounds} for the reference)");
        Console.WriteLine($"{"engine",-10} {"commands/s",12} {"slowest",12} {"fastest",12} {"bytes/command",14} {"medip is",9}");
        foreach (var (name, _, _, laps) in runners)
        {
            var (rate, rates) = (Lap.Median(laps).CommandsPerSecond, laps.ConvertAll(lap => lap.CommandsPerSecond));
            Console.WriteLine(
                $"{name,-10} {rate,12:N0} {rates.Min(),12:N0} {rates.Max(),12:N0} " +
                $"{laps.Max(lap => lap.BytesPerCommand),14:0.######} {ours.CommandsPerSecond / rate,8:F2}x");
        }

        var differences = runners.SelectMany(runner => runner.Laps
            .Where(lap => lap.Result != ours.Result).Select(lap => $"The results differ: {runner.Name} gave {lap.Result}."))
                .ToHashSet();
        foreach (var difference in differences)
        {
            Console.Error.WriteLine(difference);
        }

        Console.WriteLine(ours);
        return differences.Count == 0 ? 0 : 1;
    }
}
