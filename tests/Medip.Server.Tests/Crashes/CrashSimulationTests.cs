using System.Collections.Concurrent;
using System.Globalization;

namespace Medip.Server.Tests.Crashes;

public sealed class CrashSimulationTests(ITestOutputHelper output)
{
    private const int UsualSeeds = 200;

    [Fact]
    public async Task Nothing_acknowledged_is_lost_doubled_or_seen_too_early()
    {
        var (first, seeds) = (Setting("MEDIP_CRASH_FIRST_SEED", 1), Setting("MEDIP_CRASH_SEEDS", UsualSeeds));
        var stories = new ConcurrentBag<Story>();

        await Parallel.ForAsync(first, first + seeds, async (seed, _) =>
        {
            try
            {
                stories.Add(await CrashSimulation.Run(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException(
                    $"Seed {seed} failed. Run it alone with MEDIP_CRASH_FIRST_SEED={seed} MEDIP_CRASH_SEEDS=1.", failure);
            }
        });

        var faults = stories.SelectMany(story => story.Faults.Split(", ", StringSplitOptions.RemoveEmptyEntries)).ToList();
        output.WriteLine(
            $"{seeds} seeds, {faults.Count} faults, {stories.Sum(story => story.Acknowledged)} acknowledged commands, "
            + $"{stories.Sum(story => story.Trades)} trades, {stories.Sum(story => story.Instructions)} instructions");
        output.WriteLine(string.Join(
            '\n', faults.CountBy(fault => fault).OrderBy(kind => kind.Key).Select(kind => $"{kind.Value,6} {kind.Key}")));
        if (seeds >= UsualSeeds)
        {
            // The simulation must reach what it claims to.
            var everyFault = Enum.GetValues<FaultKind>()
                .SelectMany(kind => Fault.Folders.Append("recovery").Select(place => $"{kind} in {place}"));
            Assert.Equal(everyFault.Order(), faults.Distinct().Order());
            Assert.True(stories.Count(story => story is { LargestGroup: > 3, Instructions: > 0 }) > seeds / 2);
        }
    }

    [Fact]
    public async Task A_seed_tells_the_same_story_every_time()
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            Assert.Equal(await CrashSimulation.Run(seed), await CrashSimulation.Run(seed));
        }
    }

    [Fact]
    public async Task Without_the_journals_sync_an_acknowledged_command_is_found_missing()
    {
        var failures = new List<string?>();
        for (var seed = 1; seed <= 20; seed++)
        {
            failures.Add((await Record.ExceptionAsync(() => CrashSimulation.Run(seed, skipsRecordSyncs: true)))?.Message);
        }

        output.WriteLine($"Caught by {failures.Count(failure => failure is not null)} of {failures.Count} seeds");
        Assert.Contains("An acknowledged command is not in the journal.", failures);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}
