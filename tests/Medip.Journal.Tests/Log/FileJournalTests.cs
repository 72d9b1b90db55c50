using Serilog.Core;

namespace Medip.Journal.Tests;

public sealed class FileJournalTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private readonly SimulatedDisk _disk = new();

    private Rig Rig => new(_disk);

    [Fact]
    public void Numbers_run_on_from_1_across_segments_and_restarts()
    {
        Rig.Write(40).Write().Write(2);

        Assert.Equal(Enumerable.Range(1, 42), Rig.Read().Select(record => (int)record.Number));
        Assert.Equal([41, 42], Rig.Read(from: 41).Select(record => record.Number));
        Assert.Empty(Rig.Read(from: 43));
        Assert.InRange(Rig.Segments.Count, 4, 6);
    }

    [Fact]
    public void An_append_is_one_write_and_one_sync_into_space_that_is_there()
    {
        using var journal = Rig.Open();
        var (operations, syncs) = (_disk.Operations, _disk.Syncs);

        Rig.Append(journal, 1);

        Assert.Equal((operations + 2, syncs + 1), (_disk.Operations, _disk.Syncs));
        Assert.Equal(Rig.Tiny.FirstSegmentSize, _disk.ReadAllBytes(Rig.Segments.Single()).Length);
    }

    [Fact]
    public void An_append_allocates_nothing()
    {
        using var temp = new TempFolder();
        using var journal = FileJournal.Open(LocalDisk.Instance, temp.Root, 0, new JournalOptions(1), Logger.None);
        var payload = new byte[100];
        journal.Append(payload);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 50; i++)
        {
            journal.Append(payload);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public async Task An_append_returns_only_after_its_sync()
    {
        using var journal = Rig.Open();
        Task<long> append;
        using (var hold = _disk.HoldSyncs())
        {
            append = Task.Run(() => journal.Append(Rig.Payload(1)));
            await hold.Reached.WaitAsync(Patience, TestContext.Current.CancellationToken);
            Assert.False(append.IsCompleted);
            Assert.Equal(0, journal.LastRecord);
        }

        Assert.Equal(1, await append.WaitAsync(Patience, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void After_a_failed_sync_it_touches_the_disk_no_more()
    {
        var journal = Rig.Open();
        _disk.FailSyncAt(1);
        Assert.Throws<IOException>(() => journal.Append([1]));
        var operations = _disk.Operations;

        Assert.Throws<IOException>(() => journal.Append([2]));
        Assert.Throws<IOException>(journal.StartSegment);
        journal.Dispose();

        Assert.Equal(operations, _disk.Operations);
    }

    [Fact]
    public void The_largest_record_fits_and_a_larger_one_is_refused_without_harm()
    {
        var payload = new byte[FileJournal.LargestRecord];
        new Random(1).NextBytes(payload);
        using var journal = Rig.Open();

        Assert.Throws<ArgumentOutOfRangeException>(() => journal.Append(new byte[payload.Length + 1]));
        Assert.Equal(1, journal.Append(payload));

        using var reader = new JournalReader(_disk, Rig.Folder);
        Assert.True(reader.TryRead(out var record) && record.Payload.Span.SequenceEqual(payload));
    }

    [Fact]
    public void Each_record_names_the_engine_version_that_wrote_it()
    {
        Rig.Write(2);
        new Rig(_disk) { Options = Rig.Tiny with { EngineVersion = 2, SectorSize = 4096 } }.Write(1);

        Assert.Equal([(1, 512), (1, 1024), (2, 4096)], Rig.Read().Select(record => (record.EngineVersion, record.Offset)));
    }

    [Fact]
    public void Segments_that_a_snapshot_covers_can_be_archived()
    {
        Rig.Write(2, 2, 2);
        _disk.Delete(Rig.Segments[0]);

        using var journal = Rig.Open(covered: 4);

        Assert.Equal(6, journal.LastRecord);
        Assert.Contains("record 2 is needed", Assert.Throws<DamagedFileException>(() => Rig.Read(from: 2)).Message);
    }

    [Fact]
    public async Task A_reader_beside_a_running_writer_finds_no_damage_and_all_that_was_acknowledged()
    {
        using var temp = new TempFolder();
        var rig = new Rig(LocalDisk.Instance, temp.Root) { Options = Rig.Tiny with { PrepareInBackground = true } };
        using var journal = rig.Open();
        var writing = Task.Run(() => Rig.Append(journal, 400), TestContext.Current.CancellationToken);
        try
        {
            while (!writing.IsCompleted)
            {
                var acknowledged = journal.LastRecord;
                using var reader = new JournalReader(rig.Disk, rig.Folder, acknowledged + 1);
                Assert.InRange(reader.ReadToEnd().LastRecord, acknowledged, 400);
            }
        }
        finally
        {
            await writing;
        }

        Assert.Equal(400, rig.Read().Count);
    }
}
