using Medip.Journal;
using Medip.Server;

namespace Medip.Perf;

/// <summary>
/// A server's memory over one very busy day and over a month of usual ones, and its start after the worst crash.
/// </summary>
internal static class GrowthBenchmark
{
    private const int UsualCommands = 2_000_000;
    private const int UsualTrades = 5_000;
    private const int ProposalBytes = 28;

    public static async Task<int> Run()
    {
        var folder = Directory.CreateTempSubdirectory("medip-perf-");
        try
        {
            var day = await BusyDay(Path.Combine(folder.FullName, "day"));
            Console.WriteLine($"{day} {await Month(Path.Combine(folder.FullName, "month"))}");
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>One half, which leaves its killed venue behind for <see cref="Restart"/>.</summary>
    public static async Task<int> Run(bool month, string data)
    {
        Console.WriteLine(Path.Exists(data)
            ? throw new IOException($"{data} exists. Name a new folder.")
            : await (month ? Month(data) : BusyDay(data)));
        return 0;
    }

    public static int Restart(string data)
    {
        Console.WriteLine($"restart_ms={RestartMilliseconds(data):F0}");
        return 0;
    }

    public static async Task<int> Idle()
    {
        var (folder, period) = (Directory.CreateTempSubdirectory("medip-perf-"), TimeSpan.FromSeconds(10));
        try
        {
            var days = await TradingDays.Create(folder.FullName);
            using var server = new ClockedProcess(folder.FullName);
            await days.Trade(server, (9, 10), TradingDays.CommandsPerRound, trades: 10, async () =>
            {
                // The runtime goes on compiling for a while after the work has ended.
                await Task.Delay(period);
                var idle = await server.PerCentOfACore(period);
                server.Stall();
                Console.WriteLine($"idle_per_cent={idle:F1} stalled_per_cent={await server.PerCentOfACore(period):F1}");
            });
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // The crash is staged on a second day with as many trades. Requotes leave nothing in a snapshot, so it has fewer.
    private static async Task<string> BusyDay(string data)
    {
        var days = await TradingDays.Create(data);
        double peak;
        using (var server = new ClockedProcess(data))
        {
            await days.Trade(server, (9, 17), 10 * UsualCommands, 10 * UsualTrades);
            var instructions = await days.Close(server);
            peak = server.PeakMegabytes;
            Console.WriteLine($"Busy day: {instructions} instructions, peak {peak:F0} MB");
            await days.Trade(server, (9, 16), UsualCommands, 10 * UsualTrades);
            server.Stop();
        }

        return $"day_peak_mb={peak:F0} day_restart_ms={await WorstRestart(days, data):F0}";
    }

    private static async Task<string> Month(string data)
    {
        var (days, resident) = (await TradingDays.Create(data), new List<double>());
        double peak;
        using (var server = new ClockedProcess(data))
        {
            while (resident.Count < 30)
            {
                await days.Trade(server, (9, 17), UsualCommands, UsualTrades);
                var instructions = await days.Close(server);
                resident.Add(server.ResidentMegabytes);
                Console.WriteLine($"Day {resident.Count}: {instructions} instructions, {resident[^1]:F0} MB resident");
            }

            peak = server.PeakMegabytes;
            server.Stop();
        }

        return $"month_peak_mb={peak:F0} days_11_20_mb={resident[10..20].Average():F0} "
            + $"days_21_30_mb={resident[20..].Average():F0} month_restart_ms={await WorstRestart(days, data):F0}";
    }

    // A clean stop has just taken a snapshot. Both the journal and the facts now go to just short of the next.
    private static async Task<double> WorstRestart(TradingDays days, string data)
    {
        var (options, snapshots) = (new VenueOptions(data), new DataDirectory(LocalDisk.Instance, data).Snapshots);
        var newest = snapshots.List()[^1].Last;
        using (var server = new ClockedProcess(data))
        {
            var (commands, trades) = (0.93 * options.CheckpointBytes / ProposalBytes, 0.47 * options.CheckpointFacts);
            await days.Trade(server, (16, 17), (int)commands, (int)trades, () =>
            {
                server.Kill();
                return Task.CompletedTask;
            });
        }

        return snapshots.List()[^1].Last == newest
            ? RestartMilliseconds(data)
            : throw new InvalidDataException("A snapshot came before the kill.");
    }

    // Each start is killed in its turn, so all three replay the same records.
    private static double RestartMilliseconds(string data) => Enumerable.Range(0, 3).Max(_ =>
    {
        using var server = new ClockedProcess(data);
        Console.WriteLine($"Started in {server.StartTime.TotalMilliseconds:F0} ms, peak {server.PeakMegabytes:F0} MB");
        return server.StartTime.TotalMilliseconds;
    });
}
