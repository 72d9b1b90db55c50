namespace Medip.Perf;

/// <summary>
/// The engine's rate on a workload, in turns with the reference book and any peer, which must give the same result.
/// </summary>
internal static class EngineBenchmark
{
    private const int Rounds = 11;

    // The reference book takes many times as long as the others.
    private const int ReferenceRounds = 5;

    public static int Run(string path, string? peer)
    {
        var lines = Workload.Read(path);
        var market = WarmUp.Market(lines);
        Runner medip = new("medip", Rounds, () => Lap.OfMarket(market, lines.Length));
        Runner reference = new("reference", ReferenceRounds, () => Lap.Time(lines.Length, () => ReferencePlayer.Play(lines)));

        // A shared machine's speed drifts, so ours follows the peer's timed pass at once, and ratios are taken within a round.
        Runner[] runners =
            peer is null ? [reference, medip] : [reference, new("peer", Rounds, () => Lap.OfPeer(peer, path)), medip];
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var runner in runners.Where(runner => round < runner.Rounds))
            {
                runner.Laps.Add(runner.Run());
            }
        }

        Console.WriteLine($"{lines.Length:N0} commands; medians of interleaved runs");
        Console.WriteLine("engine     runs   commands/s      slowest      fastest  bytes/command  medip is");
        foreach (var runner in runners)
        {
            var rates = runner.Laps.ConvertAll(lap => lap.CommandsPerSecond);
            var ratio = Medians.Median(rates.Zip(medip.Laps, (rate, own) => own.CommandsPerSecond / rate));
            Console.WriteLine(
                $"{runner.Name,-10} {rates.Count,4} {Medians.Median(rates),12:N0} {rates.Min(),12:N0} {rates.Max(),12:N0} "
                + $"{runner.Laps.Max(lap => lap.BytesPerCommand),14:0.######} {ratio,8:F2}x");
        }

        var ours = Lap.Median(medip.Laps);
        HashSet<string> differences =
        [
            .. from runner in runners
               from lap in runner.Laps
               where lap.Result != ours.Result
               select $"The results differ: {runner.Name} gave {lap.Result}.",
        ];
        foreach (var difference in differences)
        {
            Console.Error.WriteLine(difference);
        }

        Console.WriteLine(ours);
        return differences.Count == 0 ? 0 : 1;
    }

    private sealed record Runner(string Name, int Rounds, Func<Lap> Run)
    {
        public List<Lap> Laps { get; } = [];
    }
}
