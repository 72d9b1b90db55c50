using Medip.Journal;
using Medip.Primitives;

namespace Medip.PostTrade.Tests;

public class OutboxTests
{
    private static readonly Fact[] Facts = [Bond(1), Bill(2), Close(), Cancelled(1), Bond(3, 22), Close(22)];
    private static readonly string Data = Path.GetFullPath("/data");

    public enum Death
    {
        PowerCut,
        FailedSync,
        KillThenPowerCut,
    }

    [Theory]
    [InlineData(Death.PowerCut)]
    [InlineData(Death.FailedSync)]
    [InlineData(Death.KillThenPowerCut)]
    public void Each_batch_is_collected_once_and_whole_wherever_the_server_dies(Death death)
    {
        using var register = RegisterOf(Facts);
        var expected = Reproduced(register);

        Assert.All(Crashes(register, death, ignoreSyncs: false), collected => Assert.Equal(expected, collected));
    }

    [Fact]
    public void Without_its_syncs_the_outbox_would_fail_that_test()
    {
        using var register = RegisterOf(Facts);
        var expected = Reproduced(register);

        Assert.Contains(Crashes(register, Death.PowerCut, ignoreSyncs: true), collected => !collected.SequenceEqual(expected));
    }

    [Fact]
    public void A_rebuilt_register_does_not_send_again_what_was_collected()
    {
        var disk = new SimulatedDisk();
        using (var first = RegisterOf(Facts[..4]))
        {
            Assert.Equal(["2026-12-21-00001", "2026-12-21-00002"], Release(disk, first));
        }

        Collect(disk);
        using var rebuilt = RegisterOf(Facts);

        Assert.Equal(["2026-12-22-00001"], Release(disk, rebuilt));
        Assert.Equal(["2026-12-22-00001"], disk.List(Path.Combine(Data, "outbox")));
    }

    [Fact]
    public void The_number_of_syncs_does_not_grow_with_the_trades_or_the_batches()
    {
        using var small = RegisterOf(Bond(1), Close());
        using var large = RegisterOf(
            [.. Range(1, 100).Select(id => Bond(id)), Close(), .. Range(1, 20).Select(id => Cancelled(id))]);
        var (few, many) = (new SimulatedDisk(), new SimulatedDisk());

        Release(few, small);

        Assert.Equal(21, Release(many, large).Count);
        Assert.Equal(few.Syncs, many.Syncs);
    }

    [Fact]
    public void A_full_disk_or_a_stop_releases_nothing_and_loses_nothing()
    {
        using var register = RegisterOf(Facts);
        var disk = new SimulatedDisk();

        Assert.Throws<OperationCanceledException>(() => new Outbox(disk, Data).Release(register.Batches(), new(canceled: true)));
        disk.IsFull = true;
        Assert.Throws<IOException>(() => Release(disk, register));
        Assert.Empty(Collect(disk));

        disk.IsFull = false;
        Release(disk, register);
        Assert.Equal(Reproduced(register), Collect(disk));
    }

    [Fact]
    public void Producing_a_batch_again_overwrites_nothing()
    {
        using var register = RegisterOf(Facts);
        var disk = new SimulatedDisk();
        var folder = Outbox.Reproduce(disk, register.Batches()[0], Data, Cancel);

        var refusal = Assert.Throws<IOException>(() => Outbox.Reproduce(disk, register.Batches()[0], Data, Cancel));
        Assert.Contains(folder, refusal.Message);
    }

    // What the back office has collected in the end, for a death at each step and several fates of the unsynced writes.
    private static IEnumerable<List<string>> Crashes(Register register, Death death, bool ignoreSyncs)
    {
        var batches = register.Batches().Select(batch => batch with { Instructions = [.. batch.Instructions] }).ToList();
        var whole = new SimulatedDisk();
        Run(whole);
        for (var step = 1; step <= (death == Death.FailedSync ? whole.Syncs : whole.Operations) + 1; step++)
        {
            for (var seed = 0; seed < 6; seed++)
            {
                var disk = new SimulatedDisk((step * 10) + seed) { IgnoresSyncs = ignoreSyncs };
                if (death == Death.FailedSync)
                {
                    disk.FailSyncAt(step);
                }
                else if (death == Death.PowerCut)
                {
                    disk.CutPowerAt(step);
                }

                Run(death == Death.KillThenPowerCut ? new KilledDisk(disk, step) : disk);
                if (death != Death.PowerCut)
                {
                    // The next process finds the unsynced writes of the last, and the power fails as it ends or soon before.
                    disk.Restart();
                    Run(new KilledDisk(disk, seed * 4));
                }

                if (!disk.IsOff)
                {
                    disk.CutPower();
                }

                disk.Restart();
                var collected = Collect(disk);
                Run(disk);
                yield return [.. collected.Concat(Collect(disk)).Order(StringComparer.Ordinal)];
            }
        }

        void Run(IDisk disk)
        {
            try
            {
                new Outbox(disk, Data).Release(batches, Cancel);
            }
            catch (IOException)
            {
                // The server died here.
            }
        }
    }

    private static IReadOnlyList<string> Release(IDisk disk, Register register) =>
        new Outbox(disk, Data).Release(register.Batches(), Cancel);

    private static List<string> Reproduced(Register register)
    {
        var disk = new SimulatedDisk();
        foreach (var batch in register.Batches())
        {
            Outbox.Reproduce(disk, batch, Path.Combine(Data, "outbox"), Cancel);
        }

        return Collect(disk);
    }

    // The back office takes every folder, and removes it for good.
    private static List<string> Collect(SimulatedDisk disk)
    {
        var outbox = Path.Combine(Data, "outbox");
        var files = new List<string>();
        foreach (var batch in disk.List(outbox))
        {
            files.AddRange(disk.List(Path.Combine(outbox, batch)).Select(name =>
                $"{batch}/{name} {System.Text.Encoding.UTF8.GetString(disk.ReadAllBytes(Path.Combine(outbox, batch, name)))}"));
            disk.Delete(Path.Combine(outbox, batch));
            disk.SyncDirectory(outbox);
        }

        return files;
    }
}
