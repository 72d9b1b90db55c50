using System.Text;
using Medip.Files;
using Medip.Journal;

namespace Medip.PostTrade.Tests;

public class PostTradeFilesTests
{
    [Fact]
    public void Files_follow_the_close_and_each_later_change_to_the_day()
    {
        using var folder = new TempFolder();
        using var register = RegisterOf(Bond(1), Bond(2), Bond(3), Marked(3));
        var files = new PostTradeFiles(register, LocalDisk.Instance, folder.Root);
        AssertWrites([], []);

        register.Add(Close());
        AssertWrites(["2026-12-21-00001"], [Day(21)]);
        Assert.Equal("5000000", Volume());
        Assert.Equal(13, Directory.GetFiles(folder.PathTo("outbox", "2026-12-21-00001")).Length);
        Assert.StartsWith("date,participant,", File.ReadAllText(folder.PathTo("reports", "2026-12-21", "obligations.csv")));

        register.Add(Cancelled(1));
        AssertWrites(["2026-12-21-00002"], [Day(21)]);
        Assert.Equal("2500000", Volume());

        register.Add(Bond(4, 22), Marked(3, anomalous: false));
        files = new PostTradeFiles(register, LocalDisk.Instance, folder.Root);
        AssertWrites([], [Day(21)]);
        Assert.Equal("5000000", Volume());

        files = new PostTradeFiles(register, LocalDisk.Instance, folder.Root);
        AssertWrites([], []);

        void AssertWrites(string[] batches, DateOnly[] days)
        {
            var written = files.CatchUp(Cancel);
            Assert.Equal(batches, written.Batches);
            Assert.Equal(days, written.Days);
        }

        string Volume() => File.ReadAllLines(folder.PathTo("reports", "2026-12-21", "bulletin.csv"))[1].Split(',')[6];
    }

    [Fact]
    public void A_power_cut_leaves_the_old_bulletin_or_the_new_and_the_next_start_finishes()
    {
        var data = Path.GetFullPath("/data");
        using var before = RegisterOf(Bond(1), Bond(2), Close());
        using var after = RegisterOf(Bond(1), Bond(2), Close(), Marked(1));
        var (old, current) = (Expected(before), Expected(after));
        var cut = true;
        for (var step = 1; cut; step++)
        {
            var disk = new SimulatedDisk(step);
            new PostTradeFiles(before, disk, data).CatchUp(Cancel);

            disk.CutPowerAt(step);
            cut = Record.Exception(() => new PostTradeFiles(after, disk, data).CatchUp(Cancel)) is IOException;
            disk.Restart();

            Assert.Contains(Written(disk), new[] { old, current });
            new PostTradeFiles(after, disk, data).CatchUp(Cancel);
            Assert.Equal(current, Written(disk));
        }

        static string Expected(Register register) => Bulletin.Of(register, Day(21), Day(21)).ToString(ReportFormat.Csv);

        string Written(IDisk disk) =>
            Encoding.UTF8.GetString(disk.ReadAllBytes(Path.Combine(data, "reports", "2026-12-21", "bulletin.csv")));
    }
}
