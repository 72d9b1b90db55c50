using System.CommandLine;
using System.Diagnostics;

namespace Medip.Cli;

/// <summary>A line that shows long work going on, and is wiped when it ends. Short work shows nothing.</summary>
internal sealed class Progress : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly TextWriter terminal;
    private readonly string doing;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private volatile int percent = -1;
    private int width;
    private bool ended;

    public Progress(TextWriter terminal, string doing, TimeProvider time)
    {
        (this.terminal, this.doing) = (terminal, doing);
        timer = time.CreateTimer(_ => Draw(), null, Interval, Interval);
    }

    /// <summary>On standard error, and only if that is a terminal, so that no log or script meets it.</summary>
    public static Progress Show(ParseResult parsed, string doing) =>
        new(parsed.Error() == Console.Error && !Console.IsErrorRedirected ? parsed.Error() : TextWriter.Null,
            doing, TimeProvider.System);

    public static T While<T>(ParseResult parsed, string doing, Func<Progress, T> work)
    {
        using var progress = Show(parsed, doing);
        return work(progress);
    }

    public void Reached(long done, long total) => percent = (int)(100 * done / Math.Max(1, total));

    /// <summary>The items, counted as they are taken.</summary>
    public IEnumerable<T> Through<T>(IReadOnlyCollection<T> items) => items.Select((item, index) =>
    {
        Reached(index, items.Count);
        return item;
    });

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            terminal.Write(width > 0 && !ended ? $"\r{new string(' ', width)}\r" : "");
            ended = true;
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended)
            {
                var line =
                    $"{doing}... {(percent < 0 ? "" : $"{percent}%, ")}{elapsed.Elapsed.TotalSeconds:F0} s".PadRight(width);
                terminal.Write('\r' + line);
                width = line.Length;
            }
        }
    }
}
