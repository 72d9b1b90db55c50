using System.Globalization;
using Serilog.Core;

namespace Medip.Journal.Tests;

public sealed class BackupTests
{
    private const int RecordsPerDay = 4;

    [Fact]
    public void A_copy_of_a_running_venue_restores_without_its_register()
    {
        using var temp = new TempFolder();
        var disk = LocalDisk.Instance;
        using var data = DataDirectory.Lock(disk, temp.PathTo("data"));
        using var journal = new Rig(disk, data.JournalPath).Open();
        Day(data, journal);
        Rig.Append(journal, 2);
        disk.WriteUnsynced(data.RegisterPath, [1]);
        disk.WriteUnsynced(data.RegisterPath + "-wal", [1]);
        disk.WriteUnsynced(Path.Combine(data.OutboxPath, "half-written.tmp"), [1]);

        var summary = Backup.Copy(disk, data.Root, temp.PathTo("copy"));

        Assert.Equal((6, null), (summary.LastRecord, summary.TornTail));
        Assert.Equal(["facts", "format-version", "journal", "outbox", "reports", "snapshots"], disk.List(temp.PathTo("copy")));
        Assert.Equal(6, Restore(disk, temp.PathTo("copy")));
    }

    [Fact]
    public void A_day_may_close_at_any_moment_of_the_copy()
    {
        var moment = 0;
        for (var closed = true; closed; moment++)
        {
            var disk = new SimulatedDisk(moment);
            using var data = DataDirectory.Lock(disk, "/data");
            var journal = new Rig(disk, data.JournalPath).Open();
            Day(data, journal);

            Backup.Copy(new InterruptedDisk(disk, moment, () => Day(data, journal)), "/data", "/copy");

            closed = journal.LastRecord > RecordsPerDay;
            disk.CutPower();
            disk.Restart();
            Assert.InRange(Restore(disk, "/copy"), RecordsPerDay, 2 * RecordsPerDay);
        }

        Assert.True(moment > 50, $"Only {moment} moments were tried.");
    }

    [Fact]
    public void A_batch_that_moves_to_the_outbox_during_the_copy_is_copied_once()
    {
        for (var moment = 0; moment < 100; moment++)
        {
            var disk = new SimulatedDisk();
            using var data = DataDirectory.Lock(disk, "/data");
            disk.EnsureDirectory("/data/staging/batch");
            disk.WriteUnsynced("/data/staging/batch/instruction", [1]);

            var moving = new InterruptedDisk(disk, moment, () => disk.Rename("/data/staging/batch", "/data/outbox/batch"));
            Backup.Copy(moving, "/data", "/copy");

            Assert.Single(Rig.Files(disk, "/copy"), path => Path.GetFileName(path) == "instruction");
        }
    }

    [Fact]
    public void An_unfinished_copy_is_refused()
    {
        var disk = new SimulatedDisk();
        using var data = DataDirectory.Lock(disk, "/data");
        Day(data, new Rig(disk, data.JournalPath).Open());
        disk.FailSyncAt(5);

        Assert.Throws<IOException>(() => Backup.Copy(disk, "/data", "/copy"));

        Assert.Contains("unfinished copy", Assert.Throws<StorageException>(() => DataDirectory.Lock(disk, "/copy")).Message);
    }

    [Theory]
    [InlineData("/data/journal/segment-00000000000000000001.log")]
    [InlineData("/data/facts/00000000000000000001-00000000000000000004.facts")]
    public void Damage_fails_the_backup(string file)
    {
        var disk = new SimulatedDisk();
        using var data = DataDirectory.Lock(disk, "/data");
        Day(data, new Rig(disk, data.JournalPath).Open());
        Rig.Flip(disk, file, 44);

        Assert.Equal(file, Assert.Throws<DamagedFileException>(() => Backup.Copy(disk, "/data", "/copy")).File);
        Assert.False(DataDirectory.Exists(disk, "/copy"));
    }

    [Theory]
    [InlineData("/data/", "is within the data directory")]
    [InlineData("/data/reports/copy", "is within the data directory")]
    [InlineData("/data2", "is not an empty folder")]
    [InlineData("/data2/lock", "is not an empty folder")]
    public void It_overwrites_nothing(string to, string message)
    {
        var disk = new SimulatedDisk();
        using var data = DataDirectory.Lock(disk, "/data");
        using var other = DataDirectory.Lock(disk, "/data2");
        var operations = disk.Operations;

        Assert.Contains(message, Assert.Throws<StorageException>(() => Backup.Copy(disk, "/data", to)).Message);
        Assert.Equal(operations, disk.Operations);
    }

    private static void Day(DataDirectory data, FileJournal journal)
    {
        Rig.Append(journal, RecordsPerDay);
        data.Disk.WriteAtomically(Path.Combine(data.OutboxPath, "emitted"), BitConverter.GetBytes(journal.LastRecord));
        data.Disk.WriteAtomically(Path.Combine(data.ReportsPath, Name(journal.LastRecord)), new byte[1]);
        data.Facts.Write(data.Facts.LastFact + 1, journal.LastRecord, stream => stream.WriteByte(1));
        data.Snapshots.Write(journal.LastRecord, stream => stream.WriteByte(1));
        data.Snapshots.Prune(keep: 1);
        journal.StartSegment();
    }

    /// <summary>Starts from a copy as a server would, and checks that its parts are of one moment.</summary>
    private static long Restore(IDisk disk, string root)
    {
        using var data = DataDirectory.Lock(disk, root);
        var covered = data.Snapshots.Newest(Logger.None)!.Last;
        var rig = new Rig(disk, data.JournalPath);
        using var journal = rig.Open(covered);
        var lastClose = journal.LastRecord / RecordsPerDay * RecordsPerDay;
        Assert.Equal(journal.LastRecord, rig.Read().Count);
        Assert.InRange(data.Facts.LastFact, covered, journal.LastRecord);
        Assert.Equal(["emitted"], disk.List(data.OutboxPath));
        Assert.Equal(lastClose, BitConverter.ToInt64(disk.ReadAllBytes(Path.Combine(data.OutboxPath, "emitted"))));
        Assert.Equal(Name(lastClose), disk.List(data.ReportsPath)[^1]);
        return journal.LastRecord;
    }

    private static string Name(long record) => record.ToString(CultureInfo.InvariantCulture);

    /// <summary>Lets a test act before the nth look at a name.</summary>
    private sealed class InterruptedDisk(IDisk disk, int moment, Action interrupt) : IDisk
    {
        private IDisk Interrupted
        {
            get
            {
                if (moment-- == 0)
                {
                    interrupt();
                }

                return disk;
            }
        }

        public IDiskFile OpenRead(string path) => Interrupted.OpenRead(path);

        public IReadOnlyList<string> List(string path) => Interrupted.List(path);

        public bool FileExists(string path) => Interrupted.FileExists(path);

        public bool DirectoryExists(string path) => Interrupted.DirectoryExists(path);

        public IDiskFile Create(string path) => disk.Create(path);

        public void CreateDirectory(string path) => disk.CreateDirectory(path);

        public void SyncDirectory(string path) => disk.SyncDirectory(path);

        public void SyncTree(string path) => disk.SyncTree(path);

        public void Rename(string from, string to) => disk.Rename(from, to);

        public void Delete(string path) => disk.Delete(path);

        public IDisposable? TryLock(string path) => disk.TryLock(path);
    }
}
