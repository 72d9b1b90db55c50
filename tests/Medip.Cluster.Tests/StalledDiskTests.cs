using Medip.Journal;
using Medip.Server;

namespace Medip.Cluster.Tests;

/// <summary>Two members, of which the second has a disk whose syncs can be held, and could keep its lease all the while.</summary>
public sealed class StalledDiskTests : ClusterTest
{
    private readonly SimulatedDisk disk = new();

    [Fact]
    public async Task A_standby_does_not_stand_until_its_disk_has_caught_up()
    {
        await using var sound = await Founder();
        await using var stalling = await Standby(sound, LongLease);
        using (disk.HoldSyncs())
        {
            await sound.Venue.Advance();
            await sound.Stop();
            await Until.True("the replay", () => stalling.Venue.LastRecord >= sound.Venue.LastRecord);
            await stalling.Member.NextRound;
            await stalling.Member.NextRound;

            Assert.Null((await stalling.Member.Log.Look(Cancel)).Primary);
        }

        await stalling.Leads();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8 * Bundle.MostRecords)]
    public async Task A_member_that_is_handed_the_place_loses_it_whether_it_could_begin_or_not(int unwritten)
    {
        await using var sound = await Founder();
        await using var stalling = await Standby(sound, leaseSeconds: 5);
        var before = sound.Venue;
        using (disk.HoldSyncs())
        {
            for (var record = 0; record < unwritten; record++)
            {
                await before.Advance();
            }

            await sound.Member.Term!.HandOver(stalling.Member.Self, Cancel);

            await Until.True("the place to come back", () => sound.Venue != before && sound.Member.IsPrimary);
            Assert.Contains(stalling.Log.Lines(), line => line.Contains("disk may have stalled", StringComparison.Ordinal));
        }

        await Until.True("it to follow again", () => stalling.Venue.LastOnDisk == sound.Venue.LastRecord);
    }

    private async Task<InProcessMember> Founder()
    {
        Build();
        await Rig.Init();
        var founder = new InProcessMember(Cluster(), new(Rig.A.Data) { Ticks = false });
        await founder.Leads();
        return founder;
    }

    private async Task<InProcessMember> Standby(InProcessMember primary, int leaseSeconds)
    {
        var standby = new InProcessMember(
            Cluster(leaseSeconds), new(Rig.B.Data) { Disk = disk, RegisterPath = Rig.PathTo("register.db"), Ticks = false });
        await Until.True("a standby", async () =>
            (await primary.Member.Log.Look(Cancel)).Standbys.Any(member => member.Record == primary.Venue.LastRecord));
        return standby;
    }
}
