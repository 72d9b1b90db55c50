using Medip.Client;
using Serilog.Core;

namespace Medip.Server.Tests.Sequencing;

/// <summary>A test venue on a simulated disk, whose syncs can be held so that work piles up in the ring.</summary>
internal sealed class StalledVenue(TestVenue test, SimulatedDisk disk, TempFolder registerFolder) : IAsyncDisposable
{
    private readonly DirectInvoker invoker = new(test.Venue, Logger.None);
    private SyncHold? hold;

    public TestVenue Test => test;

    public Venue Venue => test.Venue;

    public SimulatedDisk Disk => disk;

    public static async Task<StalledVenue> Start()
    {
        var (disk, folder) = (new SimulatedDisk(), new TempFolder());
        return new(
            await TestVenue.Start(configure: options => OnDisk(options, disk, folder) with { Ticks = false }), disk, folder);
    }

    /// <summary>Inline, so that the journal's is the first sync to be met.</summary>
    public static VenueOptions OnDisk(VenueOptions options, SimulatedDisk disk, TempFolder registerFolder) =>
        options with { Disk = disk, RegisterPath = registerFolder.PathTo("register.db"), Inline = true };

    /// <summary>With no network between, a call is in the ring or refused by the time that it returns.</summary>
    public VenueConnection Direct(string who) => new(invoker, test.SecretOf(who));

    /// <summary>Returns once the ring's thread is stuck in the sync of what <paramref name="send"/> sends.</summary>
    public async Task Hold(Action? send = null)
    {
        await Streams.Until(() => Venue.RingDepth == 0);
        hold = disk.HoldSyncs();
        (send ?? (() => Venue.Advance()))();
        await hold.Reached.WaitAsync(Streams.Patience);
    }

    public void Release() => hold?.Dispose();

    public async ValueTask DisposeAsync()
    {
        Release();
        invoker.Dispose();
        await test.DisposeAsync();
        registerFolder.Dispose();
    }
}
