using Medip.Engine;
using Medip.Primitives;
using Microsoft.Data.Sqlite;

namespace Medip.PostTrade.Tests;

public sealed class RegisterTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string FilePath => folder.PathTo("register.db");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Facts_already_applied_are_passed_over()
    {
        using var register = RegisterOf(Bond(1), Bond(2));

        register.Apply(1, [Bond(1)]);
        register.Apply(2, [Bond(2), Bond(3)]);

        Assert.Equal(3, register.Position);
        Assert.Equal([1, 2, 3], register.Trades(new TradeFilter()).Ids());
        Assert.Equal(3, register.LastSequence("MM1"));
    }

    [Fact]
    public void A_gap_is_refused()
    {
        using var register = RegisterOf(Bond(1));

        Assert.Contains("gap", Assert.Throws<InvalidOperationException>(() => register.Apply(3, [Bond(3)])).Message);
        Assert.Equal(1, register.Position);
    }

    [Fact]
    public void Position_and_effects_are_stored_together_or_not_at_all()
    {
        using var register = RegisterOf(Bond(1));

        Assert.Throws<SqliteException>(() => register.Add(Bond(2), Close(), Bond(1)));

        Assert.Equal(1, register.Position);
        Assert.Empty(register.Batches());
        register.Add(Bond(2));
        Assert.Equal([1, 2], register.Feed("MM1", 0, 10).Select(entry => entry.Sequence));
    }

    [Fact]
    public void A_reopened_register_goes_on_where_it_stopped()
    {
        for (var id = 1; id <= 3; id++)
        {
            using var register = Register.Open(FilePath, Json);
            Assert.Equal(2 * (id - 1), register.Position);
            register.Add(Bond(id), Close());
        }

        using var offline = Register.OpenReadOnly(FilePath, Json);
        offline.Verify();
        Assert.Equal([1, 2, 3], offline.Feed("DL1", 0, 10).Select(entry => entry.Sequence));
        Assert.Equal([2, 2, 2], offline.Batches().Select(batch => batch.Instructions.Count()));
        Assert.Throws<InvalidOperationException>(() => offline.Add(Bond(4)));
    }

    [Fact]
    public void A_read_only_register_follows_a_live_one_and_only_the_owner_can_read_the_files()
    {
        using var register = Register.Open(FilePath, Json);
        using var follower = Register.OpenReadOnly(FilePath, Json);

        register.Add(Bond(1));

        Assert.Equal((1, Bond(1)), (follower.Position, follower.FindTrade(1)?.Trade));
        Assert.Equal(3, Directory.GetFiles(folder.Root).Length);
        Assert.All(Directory.GetFiles(folder.Root), file => Assert.True(
            OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)));
    }

    [Fact]
    public void A_file_that_is_absent_or_not_a_register_is_reported_and_can_be_replaced()
    {
        Assert.Throws<RegisterUnusableException>(() => Register.OpenReadOnly(FilePath, Json));
        File.WriteAllText(FilePath, new string('x', 10_000));
        Assert.Throws<RegisterUnusableException>(() => Register.OpenReadOnly(FilePath, Json));
        Assert.Contains(FilePath, Assert.Throws<RegisterUnusableException>(() => Register.Open(FilePath, Json)).Message);

        Register.Delete(FilePath);

        using var register = Register.Open(FilePath, Json);
        Assert.Equal(0, register.Position);
    }

    [Fact]
    public void Another_version_is_reported()
    {
        Register.Open(FilePath, Json).Dispose();
        using (var database = new Database(FilePath, SqliteOpenMode.ReadWrite))
        {
            database.Run("PRAGMA user_version = 99");
        }

        Assert.Contains("version 99", Assert.Throws<RegisterUnusableException>(() => Register.Open(FilePath, Json)).Message);
    }

    [Fact]
    public void Damage_deep_in_the_file_is_reported_by_whatever_meets_it()
    {
        using (var register = Register.Open(FilePath, Json))
        {
            register.Add(Range(1, 500).Select(id => Bond(id)));
        }

        using (var file = File.OpenWrite(FilePath))
        {
            file.Position = file.Length / 2 / 4096 * 4096;
            file.Write(new byte[10 * 4096]);
        }

        using var damaged = Register.Open(FilePath, Json);
        Assert.Throws<RegisterUnusableException>(damaged.Verify);
        Assert.Throws<RegisterUnusableException>(() => damaged.Trades(new TradeFilter()).Count());
    }

    [Fact]
    public async Task Readers_see_whole_transactions_while_the_writer_works()
    {
        const int Trades = 1000;
        using var register = RegisterOf();
        var writer = Task.Run(
            () => Range(1, Trades).Chunk(10).ToList().ForEach(ids => register.Add(ids.Select(id => Bond(id)))), Cancel);

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(Follow, Cancel)).Append(writer));

        void Follow()
        {
            var seen = new List<FeedEntry>();
            while (seen.Count < Trades && !writer.IsFaulted)
            {
                seen.AddRange(register.Feed("MM1", seen.Count, Trades));
                Assert.Equal(0, seen.Count % 10);
            }

            Assert.Equal(Range(1, Trades), seen.Select(entry => ((TradeRegistered)entry.Fact).TradeId));
        }
    }

    [Fact]
    public void A_fact_that_the_register_has_no_table_for_is_kept_all_the_same()
    {
        using var register = RegisterOf(new Notice(["MM1", "MM1"], "halted", "Até já") { Time = At(21, "10:00") });

        Assert.Equal("Até já", Assert.Single(register.Facts<Notice>(Day(21), Day(21))).Text);
        Assert.IsType<Notice>(Assert.Single(register.Feed("MM1", 0, 10)).Fact);
    }
}
