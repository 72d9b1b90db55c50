using System.Diagnostics;

namespace Medip.Perf;

internal static class WarmUp
{
    // The runtime compiles a method a second time, in the background, only once it has been busy for a while.
    private static readonly TimeSpan AtLeast = TimeSpan.FromSeconds(2);
    private const int MostDays = 100;

    /// <summary>A market that has played the workload on earlier days, so its code is compiled and its memory grown.</summary>
    public static MarketPlayer Market(Line[] lines)
    {
        var player = new MarketPlayer(lines);
        var clock = Stopwatch.StartNew();
        for (var day = 0; day < MostDays && clock.Elapsed < AtLeast; day++)
        {
            player.OpenNextDay();
            player.Play();
        }

        return player;
    }
}
