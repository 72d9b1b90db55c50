using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Medip.Testing;

/// <summary>A server process that can be killed, paused and started again. Its log runs on across starts.</summary>
internal abstract class Daemon : IDisposable
{
    // Below the ports that the system hands out, so that no connection takes one while its server is down.
    private static int lastPort = Random.Shared.Next(10_000, 30_000);

    private readonly ConcurrentQueue<string> lines = new();
    private Process? process;

    public string Log => string.Join('\n', lines);

    public bool IsRunning => process is { HasExited: false };

    public static Uri FreeAddress(string scheme = "http")
    {
        while (true)
        {
            using var probe = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
            try
            {
                probe.Start();
                return new($"{scheme}://{probe.LocalEndpoint}");
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next may be free.
            }
        }
    }

    public static string Text(params IEnumerable<Uri> addresses) =>
        string.Join(',', addresses.Select(address => address.GetLeftPart(UriPartial.Authority)));

    /// <summary>Does nothing if it is running.</summary>
    public void Start()
    {
        if (!IsRunning)
        {
            process?.Dispose();
            process = new() { StartInfo = Command() };
            process.StartInfo.RedirectStandardOutput = process.StartInfo.RedirectStandardError = true;
            process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
            process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
            process.Start();
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
        }
    }

    /// <summary>As <c>kill -9</c>, to all of them before any is waited for.</summary>
    public static void Kill(params Daemon[] daemons)
    {
        Array.ForEach(daemons, daemon => daemon.process?.Kill());
        Array.ForEach(daemons, daemon => daemon.process?.WaitForExit());
    }

    /// <param name="name">Such as STOP or CONT.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process!.Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    public Task<int> Stop()
    {
        Signal("TERM");
        return ExitCode();
    }

    public async Task<int> ExitCode()
    {
        await process!.WaitForExitAsync().WaitAsync(Until.Patience);
        return process.ExitCode;
    }

    public void Dispose()
    {
        Kill(this);
        process?.Dispose();
        process = null;
    }

    protected abstract ProcessStartInfo Command();
}
