using System.Globalization;
using Google.Protobuf;
using Grpc.Core;
using Medip.Server.Tests.Access;
using Medip.Server.Tests.Crashes;
using Medip.Server.Tests.Sequencing;
using Serilog.Events;

namespace Medip.Server.Tests.Fuzzing;

/// <summary>Seeded requests to every RPC that the server lists, while the days go by.</summary>
public sealed class FuzzTests(ITestOutputHelper output)
{
    private const int CallsPerSeed = 1500;
    private const int LongestMessage = 1000;

    private readonly Dictionary<string, string> faults = [];
    private readonly HashSet<string> carriedOut = [];

    [Fact]
    public async Task No_request_stops_the_venue_hangs_or_is_echoed_without_bound()
    {
        var seeds = int.Parse(Environment.GetEnvironmentVariable("MEDIP_FUZZ_SEEDS") ?? "5", CultureInfo.InvariantCulture);
        for (var seed = 1; seed <= seeds; seed++)
        {
            await Fuzz(seed);
        }

        var missed = WhoMayCall.Table.Keys.Except(carriedOut).Where(name => !NeedsACluster(name)).ToList();
        output.WriteLine($"{seeds * CallsPerSeed} calls. Never carried out: {string.Join(", ", missed)}");
        Assert.True(faults.Count == 0, string.Join('\n', faults.Values));
        Assert.True(
            missed.Count < WhoMayCall.Table.Count / 5, $"Too many RPCs were only ever refused: {string.Join(", ", missed)}");
    }

    private static bool NeedsACluster(string rpc) => rpc.Split('.')[0] is "ClusterService" or "PeerService";

    private static string Short(object? text) =>
        $"{text}" is var whole && whole.Length > 1500 ? $"{whole[..700]}...{whole[^700..]}" : whole;

    private static bool Echoes(string text) => text.Contains("medip_", StringComparison.OrdinalIgnoreCase)
        || text.Contains(RandomValues.LongText[..LongestMessage], StringComparison.OrdinalIgnoreCase);

    private async Task Fuzz(int seed)
    {
        using var folder = new TempFolder();
        var (luck, log) = (new Random(seed), new VenueLog());
        await using var venue = await TestVenue.Start(
            configure: options => StalledVenue.OnDisk(options, new(), folder) with
            {
                Ticks = false,
                Limits = options.Limits with
                {
                    CommandsPerSecond = int.MaxValue,
                    FailedKeysPerSecond = int.MaxValue,
                    PublicCallsPerSecond = int.MaxValue,
                },
            },
            log: log.Logger);
        var (rpcs, stage) = (await Rpc.Of(venue), new StageHand(luck, venue));
        var requests = new RandomRequests(luck, new(luck, venue, stage), venue);

        // Trading comes up far more often, so that the rest has books and trades to act on.
        var trading = rpcs.FindAll(rpc => rpc.Method.Name is "Propose" or "Accept" or "PlaceFuturesOrder");
        rpcs.AddRange(Enumerable.Repeat(trading, 12).SelectMany(busy => busy));
        await stage.OpenProceedings();
        var rpc = rpcs[0];
        for (var call = 0; call < CallsPerSeed && !venue.Venue.Failed.IsCompleted; call++)
        {
            // One that has only ever been refused is tried several times running.
            var isNew = !carriedOut.Contains(rpc.Name) && !NeedsACluster(rpc.Name);
            rpc = isNew && luck.Next(8) > 0 ? rpc : rpcs[luck.Next(rpcs.Count)];
            await Record.ExceptionAsync(() => stage.Prepare(rpc));
            var callers = WhoMayCall.Table[rpc.Name].Except([WhoMayCall.Nobody]).DefaultIfEmpty("operator").ToList();
            var role = callers[luck.Next(callers.Count)];
            var who = role == WhoMayCall.Participant ? StageHand.Members[luck.Next(StageHand.Members.Length)] : role;
            var (request, isMutated) = (requests.For(rpc), luck.Next(10) == 0);
            var (status, responses) = await rpc.Call(
                venue[who].Invoker, isMutated ? Mutation.Mutate(request.ToByteArray(), luck) : request.ToByteArray());

            Judge(rpc, status, responses, isMutated, $"Seed {seed}, call {call}: {rpc.Name} by {who}, {Short(request)}");
            await stage.LetTimePass();
        }

        // Whatever was set for a later date must do no harm when it comes, and all of it must replay and restore.
        venue.Clock.Advance(TimeSpan.FromDays(seed % 5 == 0 ? 420 : 20));
        await Record.ExceptionAsync(venue.Venue.Advance);
        if (venue.Venue.Failed.IsCompleted)
        {
            faults[$"stop {seed}"] = $"Seed {seed} stopped the venue: {await venue.Venue.Failed}";
            return;
        }

        await venue.Restart();
        Assert.Equal(await venue.Venue.Ask(null, state => Audit.Text(state.Capture())), await Replayed(venue));
        foreach (var line in log.Lines(LogEventLevel.Error).Concat(log.Lines(LogEventLevel.Information).Where(Echoes)))
        {
            faults.TryAdd(line[^Math.Min(600, line.Length)..], $"Seed {seed} logged: {Short(line)}");
        }
    }

    private static async Task<string> Replayed(TestVenue venue)
    {
        await Streams.Until(() => venue.Venue.RingDepth == 0);
        return Audit.Text(new Audit(venue.Venue.Data).State.Capture());
    }

    private void Judge(Rpc rpc, Status status, List<IMessage> responses, bool isMutated, string what)
    {
        var problems = responses.OfType<V1.ImportFileResponse>().SelectMany(import => import.Problems)
            .Select(problem => problem.Message);
        var isFault = status.StatusCode is StatusCode.Internal or StatusCode.Unavailable or StatusCode.DeadlineExceeded
            or StatusCode.Cancelled

            // Bytes that are no message at all fail inside gRPC. Any other exception is logged as an error.
            || (status.StatusCode == StatusCode.Unknown && !isMutated)
            || problems.Append(status.Detail).Any(message => message.Length > LongestMessage || Echoes(message));
        if (isFault)
        {
            faults.TryAdd($"{rpc.Name} {status.StatusCode}",
                $"{what}: {status.StatusCode} {Short(status.Detail)} {Short(problems.FirstOrDefault())}");
        }
        else if (status.StatusCode == StatusCode.OK
            && !responses.Exists(response => $"{response}".Contains("\"rejection\"", StringComparison.Ordinal)))
        {
            carriedOut.Add(rpc.Name);
        }
    }
}
