using System.Diagnostics;
using Medip.Journal;
using Medip.Testing;
using Medip.V1;

namespace Medip.Perf;

/// <summary>
/// Three etcd nodes and two members on this machine: what replication costs, and how long trading stops at each fault.
/// </summary>
internal static class FailoverBenchmark
{
    private const int Kills = 3;

    public static async Task<int> Run(bool ratiosOnly)
    {
        if (!EtcdNodes.IsInstalled)
        {
            throw new FileNotFoundException("This benchmark needs etcd on the PATH. Debian's package is etcd-server.");
        }

        // etcd's timing is the runbook's.
        using var rig = new ClusterRig(
            etcdNodes: 3, EtcdOptions.UsualLeaseSeconds, tls: null, "--heartbeat-interval", "50", "--election-timeout", "500");
        Array.ForEach(rig.Members, member => member.Arguments = ["--commands-per-second", "50000000"]);
        await rig.Init(venue => venue(ClusterRig.Operator).Admin.AddInstrumentsAsync(
            new() { Instruments = { ServedVenue.Instruments } }).ResponseAsync);
        await ReplicationCost.Report(rig);
        if (ratiosOnly)
        {
            return 0;
        }

        await using var load = new TradingLoad(rig);
        await load.Start();
        Console.WriteLine("The longest time between two acknowledged trades:");
        var gaps = new List<long>();
        for (var i = 0; i < Kills; i++)
        {
            gaps.Add(await Gap("Primary killed", (primary, _) => Daemon.Kill(primary)));
        }

        await Gap("etcd's leader killed", (_, leader) => Daemon.Kill(leader));
        await Gap("Both killed", (primary, leader) => Daemon.Kill(primary, leader));
        await Gap("Primary stopped", (primary, _) => primary.Signal("TERM"), after: primary => primary.ExitCode());
        await Gap("Handover", (_, _) =>
            new ClusterService.ClusterServiceClient(rig[ClusterRig.Operator].Invoker).HandOver(new()));
        await Gap("Primary paused", (primary, _) => primary.Signal("STOP"), after: primary =>
            Task.Run(() => primary.Signal("CONT")));

        await load.Finish();
        var (acknowledged, lost, doubled) = load.Against(await rig.Register());
        Console.WriteLine($"acknowledged={acknowledged} lost={lost} doubled={doubled} gap_ms={gaps.Max()}");
        return lost + doubled == 0 ? 0 : 1;

        async Task<long> Gap(string what, Action<VenueNode, Daemon> fault, Func<VenueNode, Task>? after = null)
        {
            var (primary, leader) = (await rig.Whole(), await rig.Etcd.Leader());
            await load.Trades(100);
            var began = Stopwatch.GetTimestamp();
            fault(primary, leader);
            await load.Trades(50);
            var gap = (long)load.LongestGapAfter(began).TotalMilliseconds;
            Console.WriteLine($"{what,-32}{gap,12:N0} ms");
            await (after?.Invoke(primary) ?? Task.CompletedTask);
            return gap;
        }
    }
}
