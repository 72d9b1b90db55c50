namespace Medip.Journal.Tests;

public sealed class SnapshotStoreTests
{
    private readonly SimulatedDisk _disk = new();
    private readonly SnapshotStore _store;

    public SnapshotStoreTests()
    {
        _store = new SnapshotStore(_disk, "/");
        foreach (var record in new[] { 0, 9, 10, 100 })
        {
            _store.Write(record, stream => stream.WriteByte(1));
        }

        _disk.WriteUnsynced("/00000000000000000200.snapshot.tmp", [1]);
        Rig.Flip(_disk, "/00000000000000000100.snapshot", 44);
    }

    [Fact]
    public void A_damaged_snapshot_falls_back_to_an_older_one_with_a_log_line()
    {
        var log = new LogLines();

        Assert.Equal(10, _store.Newest(log.Logger)?.Last);
        Assert.Contains("00000000000000000100.snapshot is damaged at offset 44", Assert.Single(log));
    }

    [Fact]
    public void Pruning_counts_only_sound_snapshots()
    {
        _store.Prune(keep: 2);

        Assert.Equal([9, 10, 100], _store.List().Select(snapshot => snapshot.Last));
    }
}
