using Medip.Engine;
using Medip.Journal;
using Medip.Primitives;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;

namespace Medip.Server.Tests.Crashes;

/// <summary>What one seed did. The same seed gives an equal one.</summary>
/// <param name="Faults">Those that struck, such as "PowerCut in snapshots" and "Kill in recovery".</param>
internal sealed record Story(
    string Faults, int Acknowledged, int Trades, int Instructions, int LargestGroup, long DiskOperations, ulong Hash);

/// <summary>A few days of the real venue on a simulated disk and clock, in several runs that each end badly.</summary>
internal sealed class CrashSimulation : IDisposable
{
    private const int Runs = 4;
    private const int GroupsPerRun = 14;

    private readonly FakeTimeProvider clock = new(TestVenue.Wall("2026-12-21T09:00:00").Utc);
    private readonly Witness witness = new();
    private readonly List<string> faults = [];
    private readonly Random luck;
    private readonly SimulatedDisk disk;
    private readonly DataDirectory data;
    private readonly RegisterFate register;
    private readonly Traders traders;
    private readonly VenueOptions options;
    private readonly bool skipsRecordSyncs;
    private Instant latest;

    private CrashSimulation(int seed, bool skipsRecordSyncs)
    {
        (luck, disk, this.skipsRecordSyncs) = (new(seed), new(seed), skipsRecordSyncs);
        (data, register, traders) = (new(disk, "/venue"), new(luck), new(luck, witness));
        options = new(data.Root)
        {
            Clock = clock,
            RegisterPath = register.Path,
            Limits = Limits.None,
            Inline = true,
            Ticks = false,
            CheckpointBytes = luck.Next(2, 20) * 512,
            CheckpointFacts = luck.Next(5, 80),
        };
    }

    public static async Task<Story> Run(int seed, bool skipsRecordSyncs = false)
    {
        using var simulation = new CrashSimulation(seed, skipsRecordSyncs);
        return await simulation.Run();
    }

    public void Dispose()
    {
        register.Dispose();
        data.Dispose();
    }

    private async Task<Story> Run()
    {
        using (var venue = Venue.Open(options with { Disk = disk }, Logger.None))
        {
            await traders.Join(venue);
        }

        for (var run = 0; run < Runs; run++)
        {
            await Serve(Fault.Draw(luck));
            MoveClock(bigStepOdds: 4);
        }

        // The last start meets no fault, and finds the last trading day over.
        clock.AdjustTime(MarketTime.At(MarketTime.DateOf(latest), new(23, 0)).Utc);
        using var last = OpenWithSoundRegister(disk);
        var state = await last.Ask(null, state => Audit.Text(state.Capture()));
        Settle(last);
        witness.Collect(disk, data.OutboxPath);

        var audit = new Audit(data);
        audit.Check(witness, last.PostTrade.Register);
        audit.CheckSettled(witness, last.PostTrade.Register);
        Assert.Equal(Audit.Text(audit.State.Capture()), state);
        data.Facts.Verify();
        Assert.False(last.Failed.IsCompleted);
        return new(
            string.Join(", ", faults), witness.Acknowledged.Count, audit.Trades, witness.Instructions.Count / 2,
            audit.LargestGroup, disk.Operations, audit.State.Events.Hash);
    }

    private async Task Serve(Fault fault)
    {
        var process = new ProcessDisk(disk, fault, skipsRecordSyncs);
        var venue = Recover(process);
        var struckInRecovery = process.HasStruck;
        if (venue is not null)
        {
            using (venue)
            {
                await Trade(venue);
                if (luck.Next(2) == 0)
                {
                    // Otherwise it stops cleanly, if the fault lets it.
                    process.Kill();
                }
            }

            var failure = venue.Failed.IsCompleted ? await venue.Failed : null;
            Assert.True(failure is null || IsSimulated(failure), $"The venue failed of itself: {failure}");
        }

        if (process.HasStruck)
        {
            faults.Add($"{fault.Kind} in {(struckInRecovery ? "recovery" : fault.Folder)}");
        }

        CollectSometimes();
        if (!disk.IsOff && luck.Next(3) == 0)
        {
            disk.CutPower();
        }

        if (disk.IsOff)
        {
            register.CutPower();
        }

        disk.IsFull = false;
        disk.Restart();
    }

    private Venue? Recover(ProcessDisk process)
    {
        try
        {
            return OpenWithSoundRegister(process);
        }
        catch (IOException failure) when (IsSimulated(failure))
        {
            return null;
        }
        catch (StorageException)
        {
            // A refusal is a failure too, but a lost command says more.
            new Audit(data).CheckJournal(witness);
            throw;
        }
    }

    // Whatever reads the noise must stop the venue, whose next start must be sound.
    private Venue OpenWithSoundRegister(IDisk seen)
    {
        var venue = Venue.Open(options with { Disk = seen }, Logger.None);
        if (register.WasNoise && Record.Exception(venue.PostTrade.Register.Verify) is PostTrade.RegisterUnusableException)
        {
            Assert.True(venue.Failed.IsCompleted);
            venue.Dispose();
            return Venue.Open(options with { Disk = seen }, Logger.None);
        }

        return venue;
    }

    private async Task Trade(Venue venue)
    {
        if (venue.Failed.IsCompleted)
        {
            return;
        }

        new Audit(data).Check(witness, venue.PostTrade.Register);
        using var invoker = new DirectInvoker(venue, Logger.None);
        for (var group = 0; group < GroupsPerRun && !venue.Failed.IsCompleted; group++)
        {
            // Sent from the ring's own thread, the commands are all waiting when it next looks, and share one commit.
            var answers = new List<Func<Task>>();
            var sending = venue.Ask(null, _ =>
            {
                MoveClock(bigStepOdds: venue.View.Phase == Phase.Closed ? 2 : 9);
                answers.AddRange(
                    Enumerable.Range(0, luck.Next(1, 7)).Select(_ => traders.Send(venue, invoker, MarketTime.DateOf(latest))));
                return true;
            });
            await Task.WhenAny(sending);
            Assert.True(sending.IsCompletedSuccessfully || venue.Failed.IsCompleted, $"{sending.Exception}");
            foreach (var answer in answers)
            {
                await answer();
            }

            Settle(venue);
            witness.Watch(venue);
            CollectSometimes();
            if (luck.Next(8) == 0)
            {
                register.KeepCopy();
            }
        }
    }

    // A snapshot follows the answers.
    private static void Settle(Venue venue) => Assert.True(SpinWait.SpinUntil(() => venue.RingDepth == 0, Streams.Patience));

    private static bool IsSimulated(Exception failure) => failure.Message.Contains("(simulated)", StringComparison.Ordinal);

    private void CollectSometimes()
    {
        if (!disk.IsOff && luck.Next(3) == 0)
        {
            witness.Collect(disk, data.OutboxPath);
        }
    }

    // Some seconds on or a few back; now and then to the close, and from there to the next morning.
    private void MoveClock(int bigStepOdds)
    {
        var now = Instant.From(clock.GetUtcNow());
        var (today, close) = (MarketTime.DateOf(now), MarketTime.At(MarketTime.DateOf(now), new(17, 31)));
        var next = luck.Next(bigStepOdds) != 0 ? now + TimeSpan.FromSeconds(luck.Next(-5, 30))
            : now < close - TimeSpan.FromMinutes(1) ? close
            : MarketTime.At(Bonds.TargetCalendar.AddTradingDays(today, 1), new(9, 0));
        clock.AdjustTime(next.Utc);
        latest = Instant.Max(latest, next);
    }
}
