using Serilog.Core;

namespace Medip.Journal.Tests;

/// <summary>A server's use of its data directory, through power cuts, failed syncs, a full disk and kills.</summary>
public sealed class CrashTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 3).Select(block => block * 100)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Nothing_acknowledged_is_lost(int firstSeed) =>
        Assert.All(Enumerable.Range(firstSeed, 100), seed => Run(new SimulatedDisk(seed), new Random(seed)));

    [Fact]
    public void The_simulation_catches_a_disk_that_does_not_sync() => Assert.All(
        Enumerable.Range(0, 10),
        seed => Assert.NotNull(Record.Exception(() => Run(new SimulatedDisk(seed) { IgnoresSyncs = true }, new Random(seed)))));

    private static void Run(SimulatedDisk disk, Random random)
    {
        var promised = new Promises();
        for (var life = 0; life < 12; life++)
        {
            var fault = random.Next(4);
            if (fault == 0)
            {
                disk.FailSyncAt(random.Next(1, 50));
            }
            else if (fault > 1)
            {
                disk.CutPowerAt(random.Next(1, 120));
            }

            try
            {
                Live(disk, random, promised, fillsAt: fault == 1 ? random.Next(30) : -1);
            }
            catch (IOException error) when (error.Message.Contains("(simulated)"))
            {
                // The process ends here.
            }

            if (random.Next(3) == 0)
            {
                disk.CutPower();
            }

            disk.Restart();
            disk.IsFull = false;
        }

        Live(disk, random, promised, fillsAt: -1);
        Assert.Equal(promised.Record, new Rig(disk, "/data/journal").Read().Count);
    }

    private static void Live(SimulatedDisk disk, Random random, Promises promised, int fillsAt)
    {
        var data = DataDirectory.Lock(disk, "/data");
        var log = new LogLines();
        var covered = data.Snapshots.Newest(log.Logger)?.Last ?? 0;
        var journal = new Rig(disk, data.JournalPath).Open(covered, Logger.None);
        data.Facts.Verify();
        Assert.Empty(log);
        Assert.Contains(journal.LastRecord, new[] { promised.Record, promised.Record + promised.InHand });
        Assert.InRange(covered, promised.Snapshot, journal.LastRecord);
        Assert.InRange(data.Facts.LastFact, covered, journal.LastRecord);

        // What a start has seen, it replays and shows: from now on that is promised too.
        (promised.Record, promised.Snapshot) = (journal.LastRecord, covered);
        for (var step = 0; step < 30; step++)
        {
            disk.IsFull |= step == fillsAt;
            promised.InHand = random.Next(3) == 0 ? random.Next(2, 5) : 1;
            promised.Record = promised.InHand == 1
                ? journal.Append(Rig.Payload(promised.Record + 1))
                : Rig.Bundle(journal, promised.InHand);
            if (random.Next(15) == 0)
            {
                data.Facts.Write(data.Facts.LastFact + 1, promised.Record, stream => stream.Write(Rig.Payload(3)));
                data.Snapshots.Write(promised.Record, stream => stream.Write(Rig.Payload(6)));
                promised.Snapshot = promised.Record;
                data.Snapshots.Prune(keep: 1);
                journal.StartSegment();
            }
        }

        if (random.Next(2) == 0)
        {
            journal.Dispose();
        }
    }

    private sealed class Promises
    {
        public long Record { get; set; }

        public long Snapshot { get; set; }

        /// <summary>How many records the last write had, all or none of which a crash may keep.</summary>
        public int InHand { get; set; }
    }
}
