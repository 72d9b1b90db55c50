using Medip.Cli;
using Medip.Journal;
using Medip.V1;

namespace Medip.Cluster.Tests;

public sealed class SharedOutboxTests : ClusterTest
{
    [Fact]
    public async Task A_failover_during_the_close_releases_the_batch_once_and_whole()
    {
        Build(leaseSeconds: EtcdOptions.UsualLeaseSeconds);
        await Rig.Init(venue => Trade(venue(ClusterRig.Maker), venue(ClusterRig.Dealers[0]), 300));
        var primary = await Rig.Whole();
        var staging = Directory.CreateDirectory(Path.Combine(primary.Data, "settlement", "staging")).FullName;
        using var watcher = new FileSystemWatcher(staging) { EnableRaisingEvents = true };
        watcher.Created += (_, _) => Daemon.Kill(primary);

        var closing = Until.Found("the close", () =>
            ClusterRig.Try(() =>
                Rig[ClusterRig.Operator].Admin.MovePhaseAsync(new() { Phase = Phase.Closed }, cancellationToken: Cancel)));
        await Until.True("the close to begin", () => !primary.IsRunning || BatchesOf(Rig.Other(primary)).Length > 0);
        await closing;
        await Rig.Primary();
        watcher.EnableRaisingEvents = false;

        await Rig.Whole();
        await Until.True("the batch", () => Rig.Members.SelectMany(BatchesOf).Any());
        var batch = Rig.Members.SelectMany(BatchesOf).First();
        await Task.WhenAll(Rig.Members.Select(member => Marked(member, batch)));
        var releaser = Assert.Single(Rig.Members, member => BatchesOf(member).Length > 0);
        Assert.Equal([batch], BatchesOf(releaser));

        (await MedipCommand.Run("register", "batch", batch, "--data", Rig.Other(releaser).Data, "--out", Rig.PathTo("again")))
            .Succeeded();
        var files = FilesIn(Path.Combine(releaser.Data, "outbox", batch));
        Assert.Equal((300 * 4) + 1, files.Count);
        Assert.Equal(FilesIn(Path.Combine(Rig.PathTo("again"), batch)), files);
    }

    /// <summary>
    /// No test can time a kill between the taking of a batch and its rename, so etcd is told that one happened.
    /// </summary>
    [Fact]
    public async Task A_batch_whose_taker_stopped_waits_for_that_member_or_for_the_operator()
    {
        Build();
        await Rig.Init();
        await Rig.Whole();
        Assert.Equal(ExitCode.Done, await Rig.B.Stop());
        var (first, second) = (await CloseWithBatchTakenByTheStandby(1), await CloseWithBatchTakenByTheStandby(2));
        Assert.Empty(BatchesOf(Rig.A));

        Assert.Contains(
            "No batch of that name", (await Medip("cluster", "release", "2001-01-01-00001")).Error, StringComparison.Ordinal);
        (await Medip("cluster", "release", second)).Succeeded();
        await Until.True("the operator's batch", () => BatchesOf(Rig.A).Length > 0);

        await Rig.Whole();
        await Task.WhenAll(Marked(Rig.A, first), Marked(Rig.B, second));
        Assert.Equal([second], BatchesOf(Rig.A));
        Assert.Equal([first], BatchesOf(Rig.B));
        await Rig.Status("the alerts to end", cluster => cluster.Alerts.Count == 0);
    }

    private static List<(string Name, string Text)> FilesIn(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(path => (Path.GetFileName(path), File.ReadAllText(path)))];

    private async Task<string> CloseWithBatchTakenByTheStandby(int place)
    {
        var date = (await Rig[ClusterRig.Operator].Admin.MovePhaseAsync(new() { Phase = Phase.Open }, cancellationToken: Cancel))
            .Status.Date;
        var batch = $"{date}-0000{place}";
        await Trade(1);
        using var etcd = new EtcdConnection(new(Rig.Etcd.Addresses) { Lease = Until.Patience });
        await new EtcdLog(etcd, (await EtcdLog.Find(etcd, Cancel))!).WriteNote(
            $"batches/{batch}", $"taken {Daemon.Text(Rig.B.Address)}", Cancel);
        (await Medip("market", "phase", "closed")).Succeeded();
        await Rig.Status("the batch to be in doubt", cluster =>
            cluster.Alerts.Any(alert => alert.Topic == "batch_in_doubt" && alert.Text.Contains(batch, StringComparison.Ordinal)));
        return batch;
    }
}
