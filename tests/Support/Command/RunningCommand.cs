using System.Text;
using System.Text.RegularExpressions;
using Medip.Cli;

namespace Medip.Testing;

/// <summary>A <c>medip</c> command that goes on until it is interrupted, and whose output can be read meanwhile.</summary>
internal sealed class RunningCommand : IAsyncDisposable
{
    private readonly CancellationTokenSource interrupt = new();
    private readonly SharedText output = new(), error = new();
    private readonly Task<int> exit;

    public RunningCommand(params string[] args) => exit = Task.Run(() => CommandLine.Run(args, output, error, interrupt.Token));

    public RunningCommand(TestVenue venue, string who, params string[] args)
        : this([.. args, "--server", venue.Address.ToString(), "--key", venue.SecretOf(who), "--timeout", "60"])
    {
    }

    public async Task<Match> Shows(string pattern)
    {
        using var patience = new CancellationTokenSource(Streams.Patience);
        while (true)
        {
            var over = exit.IsCompleted || patience.IsCancellationRequested;
            if (Regex.Match(output.ToString(), pattern) is { Success: true } match)
            {
                return match;
            }

            Assert.False(over, $"'{pattern}' was not shown:\n{output}\n{error}");
            await Task.Delay(20, CancellationToken.None);
        }
    }

    public async Task<CommandResult> Ended() => new(await exit.WaitAsync(Streams.Patience), output.ToString(), error.ToString());

    /// <summary>As Ctrl-C.</summary>
    public async Task<CommandResult> Interrupt()
    {
        await interrupt.CancelAsync();
        return await Ended();
    }

    public async ValueTask DisposeAsync()
    {
        await Interrupt();
        interrupt.Dispose();
        output.Dispose();
        error.Dispose();
    }

    private sealed class SharedText : TextWriter
    {
        private readonly StringBuilder text = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            lock (text)
            {
                text.Append(value);
            }
        }

        public override string ToString()
        {
            lock (text)
            {
                return text.ToString();
            }
        }
    }
}
