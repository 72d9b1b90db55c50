using System.Globalization;

namespace Medip.Server.Tests;

public sealed class CorePinningTests
{
    [Fact]
    public async Task A_pinned_and_spinning_engine_trades_on_its_one_core()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Pinning is for Linux.");
        var core = Enumerable.Range(0, 1024).Last(CorePinning.IsAllowed);
        await using var venue = await TestVenue.Start(configure: options => options with { Core = core, Spin = true });

        var status = await venue.Venue.Ask(null, _ => File.ReadAllLines("/proc/thread-self/status"));

        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"Cpus_allowed_list:\t{core}"), status);
        Assert.False(CorePinning.IsAllowed(core + 1));
        Assert.Equal(1, (await venue.Trade()).TradeId);
    }
}
