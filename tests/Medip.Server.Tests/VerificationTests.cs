using Medip.Journal;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;

namespace Medip.Server.Tests;

public sealed class VerificationTests
{
    [Fact]
    public async Task An_empty_venue_keeps_its_hours_and_replays_from_its_first_record_as_it_ran_from_its_snapshot()
    {
        using var folder = new TempFolder();
        var clock = new FakeTimeProvider(TestVenue.Wall("2026-12-21T17:00:00").Utc);
        (string, Engine.Phase)[] runs = [("2026-12-21T17:30:00", Engine.Phase.Closed), ("2026-12-22T09:00:00", Engine.Phase.Open)];
        foreach (var (time, phase) in runs)
        {
            using var venue = Venue.Open(new(folder.Root) { Clock = clock }, Logger.None);
            clock.SetUtcNow(TestVenue.Wall(time).Utc);
            await venue.Advance();
            Assert.Equal(phase, venue.View.Phase);
        }

        using var data = DataDirectory.Read(LocalDisk.Instance, folder.Root);
        var verified = Verification.Of(data);

        Assert.Equal(verified.Journal.LastRecord, verified.Replayed);
    }
}
