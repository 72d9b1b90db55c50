using Medip.Perf;

namespace Medip.Engine.Tests;

/// <summary>These run alone, since the heap's size is the whole process's.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(MemoryTests))]
public class MemoryTests
{
    private readonly MarketPlayer player = new([.. Workload.Generate(seed: 3, commands: 10_000, makers: 20)]);

    [Fact]
    public void A_warm_engine_allocates_nothing_for_proposals_acceptances_and_fills()
    {
        PlayDays(2);
        player.OpenNextDay();

        var before = GC.GetAllocatedBytesForCurrentThread();
        var tally = player.Play();
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal(0, allocated);
        Assert.DoesNotContain("trades=0 ", tally.ToString());
    }

    [Fact]
    public void Memory_is_flat_over_many_days_of_quoting_and_filling()
    {
        PlayDays(3);
        var before = GC.GetTotalMemory(forceFullCollection: true);

        // Keeping these days' trades would take over 3 MB, and their acceptances about as much.
        PlayDays(60);

        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 500_000);
    }

    private void PlayDays(int days)
    {
        for (var day = 0; day < days; day++)
        {
            player.OpenNextDay();
            player.Play();
        }
    }
}
