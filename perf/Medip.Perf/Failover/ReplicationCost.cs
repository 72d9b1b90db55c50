using System.Diagnostics;
using Etcdserverpb;
using Google.Protobuf;
using Medip.Journal;
using Medip.Testing;

namespace Medip.Perf;

/// <summary>
/// A primary with its standby following, against bare writes to the same etcd's leader, in interleaved rounds.
/// </summary>
internal static class ReplicationCost
{
    private const int WarmUps = 2;
    private const int Rounds = 5;
    private const int Batch = 40;

    // What the log holds for one proposal alone, and for a full batch.
    private const int SmallBytes = 65;
    private const int LargeBytes = 256 << 10;

    private static readonly EtcdKey Bare = new("/bare");
    private static readonly TimeSpan Lap = TimeSpan.FromSeconds(1);

    public static async Task Report(ClusterRig rig)
    {
        using var maker = rig.Direct(await rig.Whole(), ClusterRig.Maker);
        using var etcd = new EtcdConnection(new([(await rig.Etcd.Leader()).Address]) { Lease = Until.Patience });
        for (var i = 0; i < WarmUps; i++)
        {
            await Quoter.Rate(maker, 1, Lap);
        }

        var rounds = new List<(Latency Put, Latency Fenced, Latency Venue)>();
        for (var i = 0; i < WarmUps + Rounds; i++)
        {
            rounds.Add((await Puts(etcd, SmallBytes), await FencedWrites(etcd), await Quoter.RoundTrips(maker, Lap)));
        }

        rounds = rounds[WarmUps..];
        var (put, fenced, venue) = rounds.OrderBy(round => round.Venue.Median / round.Put.Median).ElementAt(Rounds / 2);
        Console.WriteLine("Latencies are median / 99th / 99.9th percentile, from the round with the median ratio to a put.");
        Console.WriteLine($"{"Bare etcd, a put",-32}{put}");
        Console.WriteLine($"{"Bare etcd, a fenced write",-32}{fenced}");
        Console.WriteLine($"{"Venue, one in flight",-32}{venue}");
        Console.WriteLine($"{"Bare etcd, a put of 256 KiB",-32}{await Puts(etcd, LargeBytes)}");
        foreach (var size in new[] { 1, Batch })
        {
            Console.WriteLine($"{$"Venue, messages of {size}",-32}{await Quoter.Rate(maker, size, 3 * Lap),12:N0} proposals/s");
        }

        var overFenced = rounds.Select(round => round.Venue.Median / round.Fenced.Median).Order().ElementAt(Rounds / 2);
        Console.WriteLine($"median_over_put={venue.Median / put.Median:F2} median_over_fenced_write={overFenced:F2}");
    }

    private static Task<Latency> Puts(EtcdConnection etcd, int bytes)
    {
        var put = Bare.Put(ByteString.CopyFrom(new byte[bytes])).RequestPut;
        return Time(() => etcd.Call((node, call) => new KV.KVClient(node).PutAsync(put, call).ResponseAsync, null, default));
    }

    /// <summary>The transaction that the log makes, with no venue and nobody watching.</summary>
    private static async Task<Latency> FencedWrites(EtcdConnection etcd)
    {
        var (keys, value, head) = (new LogKeys(Bare), ByteString.CopyFrom(new byte[SmallBytes]), 0L);
        var epoch = (await etcd.Transact(new() { Success = { keys.Primary.Put("bare"), keys.Head.Put(head) } }, default)).Header;
        return await Time(() => etcd.Transact(
            new()
            {
                Compare = { keys.Primary.WasWrittenAt(epoch.Revision), keys.Head.Holds(head++) },
                Success = { keys.Records[head].Put(value), keys.Head.Put(head) },
            },
            default));
    }

    private static async Task<Latency> Time(Func<Task> commit)
    {
        var times = Latency.Histogram();
        for (var lap = Stopwatch.StartNew(); lap.Elapsed < Lap;)
        {
            var start = Stopwatch.GetTimestamp();
            await commit();
            times.RecordValue(Stopwatch.GetTimestamp() - start);
        }

        return Latency.Of(times);
    }
}
