using System.Diagnostics;
using Etcdserverpb;
using Google.Protobuf;
using Medip.Client;
using Medip.Journal;
using Medip.Testing;

namespace Medip.Perf;

/// <summary>
/// A primary with its standby following, against bare writes to the same etcd's leader, in interleaved rounds.
/// </summary>
internal static class ReplicationCost
{
    // Many short rounds, so that a change in the machine's speed seldom falls inside one.
    private const int WarmUps = 10;
    private const int Rounds = 41;
    private const int Batch = 40;

    // What the log holds for one proposal alone, and for a full batch.
    private const int SmallBytes = 65;
    private const int LargeBytes = 256 << 10;

    private static readonly EtcdKey Bare = new("/bare");
    private static readonly TimeSpan Lap = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongLap = TimeSpan.FromSeconds(3);

    public static async Task Report(ClusterRig rig)
    {
        using var maker = rig.Direct(await rig.Whole(), ClusterRig.Maker);
        using var etcd = new EtcdConnection(new([(await rig.Etcd.Leader()).Address]) { Lease = Until.Patience });
        await Quoter.Rate(maker, 1, LongLap);
        var rounds = await RoundTrips(maker, etcd);
        Console.WriteLine("Latencies are median / 99th / 99.9th percentile. Every figure is a median over the rounds.");
        Console.WriteLine($"{"Bare etcd, a put",-32}{rounds.Select(round => round.Put).Median()}");
        Console.WriteLine($"{"Bare etcd, a fenced write",-32}{rounds.Select(round => round.Fenced).Median()}");
        Console.WriteLine($"{"Venue, one in flight",-32}{rounds.Select(round => round.Venue).Median()}");
        Console.WriteLine($"{"Bare etcd, a put of 256 KiB",-32}{await Puts(etcd, LargeBytes, 4 * Lap)}");
        foreach (var size in new[] { 1, Batch })
        {
            Console.WriteLine($"{$"Venue, messages of {size}",-32}{await Quoter.Rate(maker, size, LongLap),12:N0} proposals/s");
        }

        Console.WriteLine(
            $"median_over_put={rounds.Select(round => round.Venue.Median / round.Put.Median).Median():F2} "
            + $"median_over_fenced_write={rounds.Select(round => round.Venue.Median / round.Fenced.Median).Median():F2}");
    }

    private static async Task<List<(Latency Put, Latency Fenced, Latency Venue)>> RoundTrips(
        VenueConnection maker, EtcdConnection etcd)
    {
        using var session = maker.Trading.Session();
        var rounds = new List<(Latency, Latency, Latency)>();
        for (var i = 0; i < WarmUps + Rounds; i++)
        {
            rounds.Add((await Puts(etcd, SmallBytes, Lap), await FencedWrites(etcd), await Quoter.RoundTrips(session, Lap)));
        }

        return rounds[WarmUps..];
    }

    private static Task<Latency> Puts(EtcdConnection etcd, int bytes, TimeSpan duration)
    {
        var put = Bare.Put(ByteString.CopyFrom(new byte[bytes])).RequestPut;
        return Time(
            duration, () => etcd.Call((node, call) => new KV.KVClient(node).PutAsync(put, call).ResponseAsync, null, default));
    }

    /// <summary>The transaction that the log makes, with no venue and nobody watching.</summary>
    private static async Task<Latency> FencedWrites(EtcdConnection etcd)
    {
        var (keys, value, head) = (new LogKeys(Bare), ByteString.CopyFrom(new byte[SmallBytes]), 0L);
        var epoch = (await etcd.Transact(new() { Success = { keys.Primary.Put("bare"), keys.Head.Put(head) } }, default)).Header;
        return await Time(Lap, () => etcd.Transact(
            new()
            {
                Compare = { keys.Primary.WasWrittenAt(epoch.Revision), keys.Head.Holds(head++) },
                Success = { keys.Records[head].Put(value), keys.Head.Put(head) },
            },
            default));
    }

    private static async Task<Latency> Time(TimeSpan duration, Func<Task> commit)
    {
        var times = Latency.Histogram();
        for (var lap = Stopwatch.StartNew(); lap.Elapsed < duration;)
        {
            var start = Stopwatch.GetTimestamp();
            await commit();
            times.RecordValue(Stopwatch.GetTimestamp() - start);
        }

        return Latency.Of(times);
    }
}
