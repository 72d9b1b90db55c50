using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Medip.Perf;

/// <summary>One timed play of a workload.</summary>
/// <param name="Result">The trades, volume and checksum.</param>
/// <param name="BytesPerCommand">Allocated while playing; unknown for another program.</param>
internal sealed partial record Lap(double CommandsPerSecond, string Result, double? BytesPerCommand)
{
    public static Lap Time(int commands, Func<Tally> play)
    {
        GC.Collect();
        var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
        var tally = play();
        var (elapsed, bytes) = (Stopwatch.GetElapsedTime(start), GC.GetAllocatedBytesForCurrentThread() - allocated);
        return new(commands / elapsed.TotalSeconds, tally.ToString(), (double)bytes / commands);
    }

    public static Lap OfMarket(MarketPlayer player, int commands)
    {
        player.OpenNextDay();
        return Time(commands, player.Play);
    }

    /// <summary>
    /// Runs a shell command with the workload's path as its last argument. It times itself, and ends with a result line.
    /// </summary>
    public static Lap OfPeer(string command, string workload)
    {
        using var peer = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", $"{command} \"$1\"", "sh", workload]) { RedirectStandardOutput = true })!;
        var output = peer.StandardOutput.ReadToEnd();
        peer.WaitForExit();
        return peer.ExitCode == 0 && ResultLine().Match(output) is { Success: true, Groups: var parts }
            ? new(double.Parse(parts[1].Value, CultureInfo.InvariantCulture), parts[2].Value, null)
            : throw new InvalidDataException(
                $"The peer (exit code {peer.ExitCode}) must exit 0 after the line "
                + "commands_per_second=N trades=N volume=N checksum=HEX.");
    }

    public static Lap Median(List<Lap> laps) => laps.OrderBy(lap => lap.CommandsPerSecond).ElementAt(laps.Count / 2);

    public override string ToString() => $"commands_per_second={CommandsPerSecond:F0} {Result}";

    [GeneratedRegex(@"commands_per_second=([0-9]+(?:\.[0-9]+)?) (trades=[0-9]+ volume=[0-9]+ checksum=[0-9a-f]{16})\s*\z")]
    private static partial Regex ResultLine();
}
