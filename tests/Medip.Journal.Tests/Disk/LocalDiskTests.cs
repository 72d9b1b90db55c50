using System.Runtime.Versioning;

namespace Medip.Journal.Tests;

public sealed class LocalDiskTests
{
    private static readonly LocalDisk Disk = LocalDisk.Instance;

    [Fact]
    public void A_sync_that_the_kernel_refuses_is_an_error()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux is known to refuse these syncs.");
        using var file = Disk.OpenRead("/dev/null");

        Assert.StartsWith("Could not sync /dev/null: ", Assert.Throws<IOException>(file.Sync).Message);
        Assert.StartsWith("Could not sync /proc: ", Assert.Throws<IOException>(() => Disk.SyncDirectory("/proc")).Message);
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void Only_the_owner_can_read_what_it_creates()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        using var temp = new TempFolder();
        using var data = DataDirectory.Lock(Disk, temp.PathTo("a", "b"));
        new Rig(Disk, data.JournalPath).Write(1);

        Assert.All(
            Directory.GetFileSystemEntries(temp.Root, "*", SearchOption.AllDirectories),
            path => Assert.Equal(Directory.Exists(path) ? "700" : "600", Convert.ToString((int)File.GetUnixFileMode(path), 8)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_real_and_the_simulated_disk_behave_alike(bool real)
    {
        using var temp = new TempFolder();
        IDisk disk = real ? Disk : new SimulatedDisk();
        disk.EnsureDirectory(temp.PathTo("draft", "inner"));
        disk.WriteAtomically(temp.PathTo("draft", "b"), new byte[] { 9, 9, 9, 9, 9, 9 });
        using (var file = disk.Create(temp.PathTo("draft", "a")))
        {
            file.Write(2, [1, 2, 3]);
            file.Truncate(4);
            Assert.Equal(1, file.Read(3, new byte[8]));
            Assert.Equal(0, file.Read(30, new byte[8]));
        }

        disk.Rename(temp.PathTo("draft", "a"), temp.PathTo("draft", "b"));
        disk.SyncTree(temp.PathTo("draft"));
        disk.Rename(temp.PathTo("draft"), temp.PathTo("final"));
        disk.CreateDirectory(temp.PathTo("other"));

        Assert.Equal(["b", "inner"], disk.List(temp.PathTo("final")));
        Assert.Equal([0, 0, 1, 2], disk.ReadAllBytes(temp.PathTo("final", "b")));
        Assert.Empty(disk.List(temp.PathTo("draft")));
        Assert.Throws<FileNotFoundException>(() => disk.OpenRead(temp.PathTo("final", "a")));
        Assert.Throws<DirectoryNotFoundException>(() => disk.Create(temp.PathTo("draft", "a")));
        Assert.Throws<IOException>(() => disk.Rename(temp.PathTo("other"), temp.PathTo("final")));
        disk.Delete(temp.PathTo("final"));
        disk.Delete(temp.PathTo("final"));
        Assert.Equal(["other"], disk.List(temp.Root));
    }
}
