using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Medip.Perf;

/// <summary>A server in a process of its own, which prints its address as it starts.</summary>
internal sealed partial class Child : IDisposable
{
    private readonly Process process;

    public Child(string assembly, params string[] args)
    {
        process = Start(assembly, args);
        while (Address is null)
        {
            var line = process.StandardOutput.ReadLine() ?? throw new IOException($"{assembly} ended before it listened.");
            Address = Listening().Match(line) is { Success: true } match ? new(match.Value) : null!;
        }

        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
    }

    public Uri Address { get; }

    public TimeSpan ProcessorTime
    {
        get
        {
            process.Refresh();
            return process.TotalProcessorTime;
        }
    }

    /// <summary>Runs a command to its end, and gives what it printed.</summary>
    public static string Run(string assembly, params string[] args)
    {
        using var process = Start(assembly, args);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new IOException($"{assembly} {args[0]} exited with {process.ExitCode}.");
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static Process Start(string assembly, string[] args) =>
        Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly), .. args])
        {
            RedirectStandardOutput = true,
        })!;

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Listening();
}
