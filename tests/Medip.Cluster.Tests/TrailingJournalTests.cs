using Medip.Server;
using Serilog.Core;

namespace Medip.Cluster.Tests;

/// <summary>A primary in this process, on a disk whose syncs can be held, with a real etcd.</summary>
public sealed class TrailingJournalTests : ClusterTest
{
    [Fact]
    public async Task An_answer_waits_for_etcd_alone_but_the_register_and_the_members_report_wait_for_its_own_disk()
    {
        Build();
        var disk = new SimulatedDisk();
        var options = new VenueOptions(Rig.A.Data) { Disk = disk, RegisterPath = Rig.PathTo("register.db"), Ticks = false };
        new Venue(options, Logger.None).Dispose();
        using var stop = new CancellationTokenSource();
        using var host = new ClusterHost(
            new(new(Rig.Etcd.Addresses) { Lease = Until.Patience }, new(Rig.PeerKey)), options, Logger.None);

        Assert.Null(await host.Run(
            async opening =>
            {
                using var venue = new Venue(opening, Logger.None);
                var running = opening.Cluster!.Run(venue, Rig.A.Address, stop.Token);
                try
                {
                    await HoldItsDisk(venue, opening.Cluster, disk);
                }
                finally
                {
                    await stop.CancelAsync();
                    await running;
                }

                return venue.Failed.IsCompleted ? await venue.Failed : null;
            },
            stop.Token));
    }

    private static async Task HoldItsDisk(Venue venue, ClusterMember member, SimulatedDisk disk)
    {
        // The start of the single machine, the takeover, and the alert that there is no standby.
        await Until.True("a quiet primary", () => venue is { LastRecord: 3, LastOnDisk: 3 });
        var register = await venue.PostTrade.Registered(Cancel);
        var (record, fact) = (venue.LastOnDisk, register.Position);

        using (var hold = disk.HoldSyncs())
        {
            await venue.Execute(null, new ClusterAlert("first", "A fact.")).WaitAsync(Until.Patience, Cancel);
            await hold.Reached.WaitAsync(Until.Patience, Cancel);
            await member.NextRound;
            await member.NextRound;

            var state = await member.Log.Look(Cancel);
            Assert.Equal((record + 1, record), (state.Head, Assert.Single(state.Members).Record));
            Assert.Equal(fact, register.Position);
        }

        Assert.Equal(fact + 1, (await venue.PostTrade.Registered(Cancel)).Position);
        Assert.Equal(record + 1, venue.LastOnDisk);
    }
}
