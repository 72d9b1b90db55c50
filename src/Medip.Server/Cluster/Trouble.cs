using System.Diagnostics;
using Serilog;

namespace Medip.Server;

/// <summary>Logs a condition that is being waited out, now and then instead of at every attempt.</summary>
internal sealed class Trouble(ILogger log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private long logged;

    public void Note(string problem)
    {
        if (logged == 0 || Stopwatch.GetElapsedTime(logged) > Interval)
        {
            logged = Stopwatch.GetTimestamp();
            log.Warning("Waiting: {Problem}", problem);
        }
    }

    /// <summary>Notes it, and lets a moment pass before the next attempt.</summary>
    public Task WaitOut(string problem, CancellationToken cancel)
    {
        Note(problem);
        return Task.Delay(Pause, cancel);
    }
}
