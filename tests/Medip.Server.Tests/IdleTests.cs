namespace Medip.Server.Tests;

public sealed class IdleTests
{
    [Fact]
    public async Task With_no_work_the_engines_thread_sleeps()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "A thread's state is read from /proc.");
        await using var venue = await TestVenue.Start();
        var thread = await venue.Venue.Ask(null, _ => new DirectoryInfo("/proc/thread-self").LinkTarget);

        // A spinning thread is always runnable, however loaded the machine is.
        Assert.True(SpinWait.SpinUntil(
            () => File.ReadLines($"/proc/{thread}/status").Contains("State:\tS (sleeping)"), Streams.Patience));
    }
}
