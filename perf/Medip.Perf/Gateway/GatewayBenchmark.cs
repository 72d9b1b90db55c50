using Medip.Client;

namespace Medip.Perf;

/// <summary>The real server against its floors, in interleaved rounds. Each figure is the median over the rounds.</summary>
internal static class GatewayBenchmark
{
    private const int WarmUps = 6;
    private const int Rounds = 21;
    private const int Batch = 40;

    // Short, so that a round and its floors see the machine at one speed.
    private static readonly TimeSpan Lap = TimeSpan.FromSeconds(0.4);

    /// <param name="ratiosOnly">Leaves out the crowd and the idle server.</param>
    public static async Task<int> Run(bool ratiosOnly)
    {
        using var venue = new ServedVenue();
        await venue.Open();
        var rounds = await Measure(venue);

        Console.WriteLine("Latencies are median / 99th / 99.9th percentile.");
        Show("Bare gRPC echo", round => round.Echo);
        Show("Write and sync", round => round.Sync);
        Show("Venue, one in flight", round => round.Venue);
        Console.WriteLine($"{"Bare echo, pipelined",-32}{Median(round => round.EchoRate),12:N0} messages/s");
        Console.WriteLine($"{"Venue, 1 proposal a message",-32}{Median(round => round.SingleRate),12:N0} proposals/s");
        Console.WriteLine($"{$"Venue, {Batch} proposals a message",-32}{Median(round => round.BatchedRate),12:N0} proposals/s");
        if (!ratiosOnly)
        {
            await Crowd.Run(venue);
            await Idle(venue.Server);
        }

        Console.WriteLine($"p99_over_floor={Median(round => round.Venue.P99 / (round.Echo.P99 + round.Sync.P99)):F2}");
        Console.WriteLine(
            $"round_trip_over_floor={Median(round => round.Venue.Median / (round.Echo.Median + round.Sync.Median)):F2} "
            + $"single_over_echo={Median(round => round.SingleRate / round.EchoRate):F2} "
            + $"batched_over_echo={Median(round => round.BatchedRate / round.EchoRate):F2}");
        return 0;

        double Median(Func<Round, double> figure) => rounds.Select(figure).Median();

        void Show(string what, Func<Round, Latency> of) => Console.WriteLine($"{what,-32}{rounds.Select(of).Median()}");
    }

    private static async Task<List<Round>> Measure(ServedVenue venue)
    {
        using var echoServer = new Child("Medip.Perf.dll", "echo-server");
        using VenueConnection echo = new(echoServer.Address, "none"),
            maker = venue.Connect(ServedVenue.Maker(0)),
            dealer = venue.Connect("DL");
        using var disk = new SyncFloor(Path.Combine(venue.Folder, "floor"));
        List<Round> rounds = [];
        for (var i = 0; i < WarmUps + Rounds; i++)
        {
            rounds.Add(new(
                await Quoter.RoundTrips(echo, Lap),
                await Task.Factory.StartNew(
                    () => disk.Measure(Lap / 2), default, TaskCreationOptions.LongRunning, TaskScheduler.Default),
                await ServedVenue.InUse(dealer, () => Quoter.RoundTrips(maker, Lap)),
                await Quoter.Rate(echo, 1, Lap),
                await ServedVenue.InUse(dealer, () => Quoter.Rate(maker, 1, Lap)),
                await ServedVenue.InUse(dealer, () => Quoter.Rate(maker, Batch, Lap))));
        }

        return rounds[WarmUps..];
    }

    private static async Task Idle(Child server)
    {
        var period = TimeSpan.FromSeconds(15);
        await Task.Delay(TimeSpan.FromSeconds(2));
        var before = server.ProcessorTime;
        await Task.Delay(period);
        Console.WriteLine($"{"Idle, with the market open",-32}{(server.ProcessorTime - before) / period,12:P1} of a core");
    }

    private sealed record Round(
        Latency Echo, Latency Sync, Latency Venue, double EchoRate, double SingleRate, double BatchedRate);
}
