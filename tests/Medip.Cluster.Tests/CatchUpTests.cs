using Grpc.Core;
using Medip.Cli;
using Medip.Journal;
using Medip.V1;

namespace Medip.Cluster.Tests;

public sealed class CatchUpTests : ClusterTest
{
    [Fact]
    public async Task A_single_machine_venue_becomes_a_cluster_whose_standby_catches_up_however_long_it_was_away()
    {
        Build();
        await Rig.Init(async venue =>
        {
            await Trade(venue(ClusterRig.Maker), venue(ClusterRig.Dealers[0]), 3);
            await venue(ClusterRig.Operator).Admin.MovePhaseAsync(new() { Phase = Phase.Closed }, cancellationToken: Cancel);
            await venue(ClusterRig.Operator).Admin.MovePhaseAsync(new() { Phase = Phase.Open }, cancellationToken: Cancel);
            await Until.True("the batch", () => BatchesOf(Rig.A).Length > 0);
        });
        Rig.A.Start();
        await Trade(2);
        await Trimmed();
        await AssertPeerCallsNeedThePeerKey();

        // New: a snapshot, and the journal after it.
        await AssertBothHold(5);
        Assert.Contains("Caught up from the \\\"snapshot", Rig.B.Log, StringComparison.Ordinal);

        // Away while etcd was trimmed: the journal alone, so that its own has no gap.
        await WhileTheStandbyIsAway(() => Trade(2));
        await AssertBothHold(7);
        Assert.False(Directory.Exists(Path.Combine(Rig.B.Data, "set-aside")));

        // Away while the primary's segments were archived too: a snapshot again, and its old files are kept.
        await WhileTheStandbyIsAway(async () =>
        {
            await Trade(2);
            Assert.Equal(ExitCode.Done, await Rig.A.Stop());
            Rig.A.Start();
            await Rig.Primary();
            Array.ForEach(
                [.. Directory.GetFiles(Path.Combine(Rig.A.Data, "journal"), "segment-*").Order().SkipLast(1)], File.Delete);
        });
        await AssertBothHold(9);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(Rig.B.Data, "set-aside"), "segment-*", SearchOption.AllDirectories));

        // As the primary it goes on from the same trades, and does not release the single machine's batch again.
        Assert.Equal(ExitCode.Done, await Rig.A.Stop());
        Assert.Equal(10, Assert.Single(await Trade(1)).TradeId);
        (await Medip("market", "phase", "closed")).Succeeded();
        await Until.True("the second batch", () => BatchesOf(Rig.B).Length > 0);
        Assert.EndsWith("-00002", Assert.Single(BatchesOf(Rig.B)), StringComparison.Ordinal);
    }

    private async Task WhileTheStandbyIsAway(Func<Task> happen)
    {
        await Rig.Status("the allowance to end", cluster => !cluster.TrimmingAllowed);
        Assert.Equal(ExitCode.Done, await Rig.B.Stop());
        await happen();
        await Trimmed();
    }

    private async Task Trimmed()
    {
        var last = (await Alert("no_standby")).LastRecord;
        (await Medip("cluster", "allow-trim")).Succeeded();
        await Rig.Status("etcd to be trimmed", cluster => cluster.FirstRecord > last);
    }

    private async Task AssertPeerCallsNeedThePeerKey()
    {
        using var channel = new ClientTls().Open(Rig.A.Address);
        var peer = new PeerService.PeerServiceClient(channel);
        foreach (var key in new[] { null, Rig.KeyOf(ClusterRig.Operator), Rig.PeerKey[..^1] })
        {
            Metadata headers = key is null ? [] : [new("authorization", "Bearer " + key)];
            using var journal = peer.CopyJournal(new(), headers, cancellationToken: Cancel);
            using var snapshot = peer.CopySnapshot(new(), headers, cancellationToken: Cancel);
            Assert.Equal(StatusCode.Unauthenticated, (await journal.ResponseStream.Failure()).StatusCode);
            Assert.Equal(StatusCode.Unauthenticated, (await snapshot.ResponseStream.Failure()).StatusCode);
        }

        Rig.B.Settings["MEDIP_PEER_KEY"] = Rig.PeerKey + "x";
        Rig.B.Start();
        Assert.Equal(ExitCode.Refused, await Rig.B.ExitCode());
        Assert.Contains("refuses this server's peer key", Rig.B.Log, StringComparison.Ordinal);
        Rig.B.Settings["MEDIP_PEER_KEY"] = Rig.PeerKey;
    }
}
