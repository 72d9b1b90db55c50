using System.Diagnostics;
using Etcdserverpb;
using Google.Protobuf;
using Medip.Journal;
using Medip.Testing;

namespace Medip.Perf;

/// <summary>
/// A primary with its standby following, against plain writes to the same etcd's leader, in interleaved rounds.
/// </summary>
internal static class ReplicationCost
{
    private const int WarmUps = 2;
    private const int Rounds = 5;
    private const int Batch = 40;

    // What the log holds for one proposal alone, and for a full batch.
    private const int SmallBytes = 65;
    private const int LargeBytes = 256 << 10;

    private static readonly TimeSpan Lap = TimeSpan.FromSeconds(1);

    public static async Task Report(ClusterRig rig)
    {
        using var maker = rig.Direct(await rig.Whole(), ClusterRig.Maker);
        using var leader = new ClientTls().Open((await rig.Etcd.Leader()).Address);
        var etcd = new KV.KVClient(leader);
        var rounds = new List<(Latency Bare, Latency Venue)>();
        for (var i = 0; i < WarmUps; i++)
        {
            await Quoter.Rate(maker, 1, Lap);
        }

        for (var i = 0; i < WarmUps + Rounds; i++)
        {
            rounds.Add((await Commits(etcd, SmallBytes), await Quoter.RoundTrips(maker, Lap)));
        }

        var (bare, venue) = rounds.Skip(WarmUps).OrderBy(round => round.Venue.Median / round.Bare.Median).ElementAt(Rounds / 2);
        Console.WriteLine("Latencies are median / 99th / 99.9th percentile, from the round with the median ratio.");
        Console.WriteLine($"{"Bare etcd commit",-32}{bare}");
        Console.WriteLine($"{"Venue, one in flight",-32}{venue}");
        Console.WriteLine($"{"Bare etcd commit of 256 KiB",-32}{await Commits(etcd, LargeBytes)}");
        Console.WriteLine($"{"Venue, 1 proposal a message",-32}{await Quoter.Rate(maker, 1, 3 * Lap),12:N0} proposals/s");
        Console.WriteLine(
            $"{$"Venue, {Batch} proposals a message",-32}{await Quoter.Rate(maker, Batch, 3 * Lap),12:N0} proposals/s");
        Console.WriteLine($"median_over_etcd={venue.Median / bare.Median:F2}");
    }

    private static async Task<Latency> Commits(KV.KVClient etcd, int bytes)
    {
        var request = new PutRequest { Key = ByteString.CopyFromUtf8("/bare"), Value = ByteString.CopyFrom(new byte[bytes]) };
        var times = Latency.Histogram();
        for (var lap = Stopwatch.StartNew(); lap.Elapsed < Lap;)
        {
            var start = Stopwatch.GetTimestamp();
            await etcd.PutAsync(request);
            times.RecordValue(Stopwatch.GetTimestamp() - start);
        }

        return Latency.Of(times);
    }
}
