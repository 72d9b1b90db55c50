using System.Diagnostics;
using System.Text;

namespace Medip.Journal.Tests;

public sealed class DataDirectoryTests
{
    private readonly SimulatedDisk _disk = new();

    [Fact]
    public void Two_servers_cannot_share_it_but_a_reader_can()
    {
        using var temp = new TempFolder();
        using (DataDirectory.Lock(LocalDisk.Instance, temp.Root))
        {
            var refusal = Assert.Throws<StorageException>(() => DataDirectory.Lock(LocalDisk.Instance, temp.Root));
            Assert.StartsWith($"{temp.Root} is in use", refusal.Message);
            DataDirectory.Read(LocalDisk.Instance, temp.Root).Dispose();
        }

        DataDirectory.Lock(LocalDisk.Instance, temp.Root).Dispose();
    }

    [Fact]
    public void Killing_the_process_that_holds_the_lock_releases_it()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This check needs the flock program of Linux.");
        using var temp = new TempFolder();
        string[] arguments = ["--no-fork", temp.PathTo("lock"), "sh", "-c", "echo locked; exec sleep 300"];
        using var holder = Process.Start(new ProcessStartInfo(Repository.Program("flock"), arguments)
        {
            RedirectStandardOutput = true,
        })!;
        try
        {
            Assert.Equal("locked", holder.StandardOutput.ReadLine());
            Assert.Throws<StorageException>(() => DataDirectory.Lock(LocalDisk.Instance, temp.Root));
        }
        finally
        {
            holder.Kill();
            holder.WaitForExit();
        }

        DataDirectory.Lock(LocalDisk.Instance, temp.Root).Dispose();
    }

    [Fact]
    public void A_server_clears_temporary_files_and_a_reader_changes_nothing()
    {
        DataDirectory.Lock(_disk, "/data").Dispose();
        _disk.WriteUnsynced("/data/snapshots/a.tmp", [1]);
        _disk.WriteUnsynced("/data/facts/b.tmp", [1]);
        var operations = _disk.Operations;

        DataDirectory.Read(_disk, "/data").Dispose();
        Assert.Equal(operations, _disk.Operations);

        DataDirectory.Lock(_disk, "/data").Dispose();
        Assert.Equal(["/data/format-version", "/data/lock"], Rig.Files(_disk, "/data"));
    }

    [Theory]
    [InlineData("2\n", "has format version 2, and this release reads up to version 1")]
    [InlineData("\uFEFF2\r\n", "has format version 2")]
    [InlineData("one", "should hold a version number")]
    [InlineData("0", "should hold a version number")]
    [InlineData("", "should hold a version number")]
    public void Another_format_is_refused_untouched(string version, string message)
    {
        _disk.WriteUnsynced("/format-version", Encoding.UTF8.GetBytes(version));

        Assert.Contains(message, Assert.ThrowsAny<StorageException>(() => DataDirectory.Lock(_disk, "/")).Message);
        Assert.Contains(message, Assert.ThrowsAny<StorageException>(() => DataDirectory.Read(_disk, "/")).Message);
        Assert.Equal(["format-version"], _disk.List("/"));
    }

    [Fact]
    public void A_reader_is_told_when_the_path_is_wrong() => Assert.Contains(
        "is not a Medip data directory", Assert.Throws<StorageException>(() => DataDirectory.Read(_disk, "/typo")).Message);
}
