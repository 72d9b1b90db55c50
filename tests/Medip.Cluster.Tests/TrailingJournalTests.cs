using Medip.Journal;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cluster.Tests;

/// <summary>A member's own journal, on a disk whose syncs can be held.</summary>
public sealed class TrailingJournalTests : ClusterTest
{
    private readonly SimulatedDisk disk = new();

    [Fact]
    public void Records_share_a_sync_until_a_bundle_is_full_a_flush_wants_them_or_the_venue_stops()
    {
        using (var journal = FileJournal.Open(disk, "/journal", 0, new(1) { PrepareInBackground = false }, Logger.None))
        {
            using var trailing = new TrailingJournal(journal, new(), Timeout.InfiniteTimeSpan);
            Append(trailing, 0..3);
            Assert.Equal(0, journal.LastRecord);
            Assert.True(trailing.Flush());
            Assert.Equal(3, journal.LastRecord);
            Append(trailing, 3..72);
        }

        using var reader = new JournalReader(disk, "/journal");
        var offsets = new List<long>();
        while (reader.TryRead(out var record))
        {
            Assert.Equal([(byte)offsets.Count], record.Payload.ToArray());
            offsets.Add(record.Offset);
        }

        Assert.Equal([3, 64, 5], offsets.CountBy(offset => offset).Select(write => write.Value));

        static void Append(TrailingJournal trailing, Range records)
        {
            for (var record = records.Start.Value; record < records.End.Value; record++)
            {
                trailing.Append([(byte)record]);
            }
        }
    }

    [Fact]
    public async Task An_answer_waits_for_etcd_alone_but_the_register_and_the_members_report_wait_for_its_own_disk()
    {
        await using var primary = await Primary();
        var (venue, member) = (primary.Venue, primary.Member);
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

    private async Task<InProcessMember> Primary()
    {
        Build();
        var options = new VenueOptions(Rig.A.Data) { Disk = disk, RegisterPath = Rig.PathTo("register.db"), Ticks = false };
        new Venue(options, Logger.None).Dispose();
        var primary = new InProcessMember(Cluster(), options);
        await primary.Leads();

        // The start of the single machine, the takeover, and the alert that there is no standby.
        await Until.True("a quiet primary", () => primary.Venue is { LastRecord: 3, LastOnDisk: 3 });
        return primary;
    }
}
