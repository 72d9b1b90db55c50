using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Medip.Testing;

/// <summary><c>medip serve</c> as a process of its own, on loopback.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();
    private readonly TaskCompletionSource<Uri> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="more">Without <c>--listen</c>, it takes a free port.</param>
    public ServerProcess(string data, params string[] more)
    {
        string[] listen = more.Contains("--listen") ? [] : ["--listen", "127.0.0.1:0"];
        process = new() { StartInfo = StartInfo(["serve", "--data", data, .. listen, .. more]) };
        process.OutputDataReceived += (_, line) => Take(line.Data);
        process.ErrorDataReceived += (_, line) => Take(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Log => string.Join('\n', lines);

    public static ProcessStartInfo StartInfo(params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "medip.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    /// <summary>Waits until it listens.</summary>
    public async Task<Uri> Address()
    {
        await Task.WhenAny(listening.Task, process.WaitForExitAsync()).WaitAsync(Streams.Patience);
        Assert.True(listening.Task.IsCompleted, Log);
        return await listening.Task;
    }

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <param name="name">Such as TERM, STOP or CONT.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitCode()
    {
        await process.WaitForExitAsync().WaitAsync(Streams.Patience);
        return process.ExitCode;
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private void Take(string? line)
    {
        lines.Enqueue(line ?? "");
        if (line?.Contains("Listening on", StringComparison.Ordinal) == true)
        {
            using var entry = JsonDocument.Parse(line);
            listening.TrySetResult(new(entry.RootElement.GetProperty("Address").GetString()!));
        }
    }
}
