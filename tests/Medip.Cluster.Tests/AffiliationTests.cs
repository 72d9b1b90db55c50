using Medip.Cli;
using Medip.Journal;
using Medip.Server;

namespace Medip.Cluster.Tests;

public sealed class AffiliationTests : ClusterTest
{
    [Fact]
    public async Task No_other_history_gets_into_a_cluster_and_none_leaves_it_by_mistake()
    {
        Build();
        await Rig.Init();

        // A copy from before the founding has the same keys and the same running hash, and is still another venue.
        Backup.Copy(LocalDisk.Instance, Rig.A.Data, Rig.B.Data);
        Rig.A.Start();
        await Trade(1);
        await AssertRefused(Rig.B, "belongs to a cluster that");
        Assert.False(File.Exists(Path.Combine(Rig.B.Data, "cluster")));

        Assert.Equal(ExitCode.Done, await Rig.A.Stop());
        var alone = Assert.Throws<StorageException>(() => new Venue(new(Rig.A.Data), Serilog.Core.Logger.None));
        Assert.Contains("medip cluster leave", alone.Message, StringComparison.Ordinal);

        // With its id copied in by hand, its records still give it away.
        new Venue(new(Rig.B.Data), Serilog.Core.Logger.None).Dispose();
        File.Copy(Path.Combine(Rig.A.Data, "cluster"), Path.Combine(Rig.B.Data, "cluster"));
        await AssertRefused(Rig.B, "differs from the cluster's");

        // An empty prefix is what an etcd that has lost its data looks like. A member that may be behind must not fill it.
        Rig.A.Settings["MEDIP_ETCD_PREFIX"] = "/second";
        await AssertRefused(Rig.A, "etcd has no log at /second/");
        var left = await MedipCommand.Run("cluster", "leave", "--data", Rig.A.Data);
        Assert.Contains("has left its cluster", left.Succeeded(), StringComparison.Ordinal);
        Rig.A.Start();
        Assert.Equal(2, Assert.Single(await Trade(1)).TradeId);
    }

    private static async Task AssertRefused(VenueNode member, string why)
    {
        member.Start();
        Assert.Equal(ExitCode.Refused, await member.ExitCode());
        Assert.Contains(why, member.Log, StringComparison.Ordinal);
    }
}
