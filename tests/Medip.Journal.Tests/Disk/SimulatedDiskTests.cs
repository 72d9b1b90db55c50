namespace Medip.Journal.Tests;

public sealed class SimulatedDiskTests
{
    [Fact]
    public void An_atomic_write_leaves_the_old_file_or_the_new_wherever_the_power_is_cut()
    {
        var seen = new SortedSet<string>();
        for (var seed = 0; seed < 100; seed++)
        {
            var disk = new SimulatedDisk(seed);
            disk.WriteAtomically("/file", "old"u8.ToArray());
            disk.CutPowerAt(1 + (seed % 5));
            Assert.Throws<IOException>(() => disk.WriteAtomically("/file", "new"u8.ToArray()));
            disk.Restart();
            seen.Add(System.Text.Encoding.ASCII.GetString(disk.ReadAllBytes("/file")));
        }

        Assert.Equal(["new", "old"], seen);
    }

    [Fact]
    public void A_later_write_or_name_can_survive_an_earlier_one()
    {
        var disks = AfterPowerCuts(disk =>
        {
            disk.WriteUnsynced("/first", [1]);
            using var file = disk.Create("/second");
            file.Write(0, [1]);
            file.Write(512, [2]);
        });

        Assert.Contains(disks, disk => !disk.FileExists("/first") && disk.FileExists("/second"));
        Assert.Contains(disks, disk => disk.FileExists("/second") && disk.ReadAllBytes("/second") is [0, .., 2]);
    }

    [Fact]
    public void A_synced_tree_survives_under_its_new_name()
    {
        var disks = AfterPowerCuts(disk =>
        {
            disk.CreateDirectory("/draft");
            disk.CreateDirectory("/draft/inner");
            disk.WriteUnsynced("/draft/inner/file", [7]);
            disk.SyncTree("/draft");
            disk.Rename("/draft", "/final");
            disk.SyncDirectory("/");
        });

        Assert.All(disks, disk => Assert.Equal(["final"], disk.List("/")));
        Assert.All(disks, disk => Assert.Equal([7], disk.ReadAllBytes("/final/inner/file")));
    }

    [Fact]
    public void A_second_sync_does_not_save_what_a_failed_one_lost()
    {
        var disks = AfterPowerCuts(disk =>
        {
            using var file = disk.Create("/file");
            disk.SyncDirectory("/");
            file.Write(0, [7]);
            disk.FailSyncAt(1);
            Assert.Throws<IOException>(file.Sync);
            file.Sync();
            Assert.Equal([7], disk.ReadAllBytes("/file"));
        });

        Assert.Contains(disks, disk => disk.ReadAllBytes("/file") is []);
    }

    [Fact]
    public void A_handle_from_before_a_power_cut_throws()
    {
        var disk = new SimulatedDisk();
        using var file = disk.Create("/file");
        disk.CutPower();
        disk.Restart();

        Assert.Throws<IOException>(() => file.Write(0, [1]));
        Assert.Throws<IOException>(file.Sync);
    }

    private static List<SimulatedDisk> AfterPowerCuts(Action<SimulatedDisk> work) => [.. Enumerable.Range(0, 100).Select(seed =>
    {
        var disk = new SimulatedDisk(seed);
        work(disk);
        disk.CutPower();
        disk.Restart();
        return disk;
    })];
}
