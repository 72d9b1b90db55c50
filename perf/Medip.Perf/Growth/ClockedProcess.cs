using System.Diagnostics;
using System.Globalization;
using Medip.Primitives;

namespace Medip.Perf;

/// <summary>A <see cref="ClockedServer"/> in a process of its own, with the runtime settings of <c>medip</c>.</summary>
internal sealed class ClockedProcess : IDisposable
{
    private const double Megabyte = 1e6;

    private readonly Process process;

    public ClockedProcess(string data)
    {
        var started = Stopwatch.GetTimestamp();
        var settings = Path.Combine(AppContext.BaseDirectory, "medip.runtimeconfig.json");
        string[] arguments =
            ["exec", "--runtimeconfig", settings, typeof(ClockedServer).Assembly.Location, ClockedServer.Command, data];
        process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        Address = new(Answer());
        StartTime = Stopwatch.GetElapsedTime(started);
    }

    public Uri Address { get; }

    /// <summary>From starting the process until it listens.</summary>
    public TimeSpan StartTime { get; }

    public double ResidentMegabytes => Fresh.WorkingSet64 / Megabyte;

    public double PeakMegabytes => Fresh.PeakWorkingSet64 / Megabyte;

    private Process Fresh
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    public void SetClock(Instant time) => Tell(time.Microseconds.ToString(CultureInfo.InvariantCulture));

    public void Stall() => Tell(ClockedServer.Stall);

    public async Task<double> PerCentOfACore(TimeSpan period)
    {
        var (before, started) = (Fresh.TotalProcessorTime, Stopwatch.GetTimestamp());
        await Task.Delay(period);
        return 100 * (Fresh.TotalProcessorTime - before) / Stopwatch.GetElapsedTime(started);
    }

    public void Stop()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        _ = process.ExitCode == 0 ? 0 : throw new IOException($"The server exited with {process.ExitCode}.");
    }

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private void Tell(string line)
    {
        process.StandardInput.WriteLine(line);
        Answer();
    }

    private string Answer() => process.StandardOutput.ReadLine() ?? throw new IOException("The server has ended.");
}
