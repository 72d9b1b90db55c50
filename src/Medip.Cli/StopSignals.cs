using System.Runtime.InteropServices;

namespace Medip.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into the cancellation of a command, and waits for it to stop. System.CommandLine's own handling does
/// not wait for a command that has yet to reach its first await, such as a server that is still recovering.
/// </summary>
internal static class StopSignals
{
    /// <summary>Only for a command that fails to stop.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    public static async Task<int> Around(Func<CancellationToken, Task<int>> command, CancellationToken cancel)
    {
        var signalled = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var interrupt = Catch(PosixSignal.SIGINT, ExitCode.Interrupted);
        using var terminate = Catch(PosixSignal.SIGTERM, ExitCode.Terminated);

        var running = Task.Run(() => command(stop.Token), CancellationToken.None);
        if (await Task.WhenAny(running, signalled.Task) == running)
        {
            return await running;
        }

        // Not awaited: the command's way out may run inside the cancellation.
        _ = stop.CancelAsync();
        return await Task.WhenAny(running, Task.Delay(Grace, CancellationToken.None)) == running
            ? await running
            : await signalled.Task;

        PosixSignalRegistration Catch(PosixSignal signal, int exitCode) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            signalled.TrySetResult(exitCode);
        });
    }
}
