using System.CommandLine;
using System.CommandLine.Invocation;

namespace Medip.Cli;

/// <summary>The <c>medip</c> command.</summary>
internal static class CommandLine
{
    /// <summary>Built once: a shared option remembers each of its commands, so every further tree would be slower.</summary>
    public static Command Root { get; } = Examples.AddTo(Build());

    public static async Task<int> Run(string[] args, TextWriter output, TextWriter error, CancellationToken cancel = default)
    {
        var parsed = Parse(args);
        if (parsed.Action is ParseErrorAction)
        {
            error.WriteLine(
                $"{string.Join('\n', parsed.Errors.Select(problem => problem.Message))}\n"
                + "Add --help to see what the command takes.");
            return ExitCode.BadInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };

            // A command that takes no token is ended by a signal in the usual way.
            return await (parsed.Action is AsynchronousCommandLineAction
                ? StopSignals.Around(stop => parsed.InvokeAsync(configuration, stop), cancel)
                : parsed.InvokeAsync(configuration, cancel));
        }
        catch (Exception failure) when (Failures.Describe(failure) is var (code, message))
        {
            error.WriteLine(message);
            return code;
        }
    }

    // Parsing fills in parts of the tree on first use.
    public static ParseResult Parse(string[] args)
    {
        lock (Root)
        {
            return Root.Parse(args, new() { ResponseFileTokenReplacer = null });
        }
    }

    private static RootCommand Build() => new("An electronic trading venue for government bonds, run by the rules of MEDIP.")
    {
        DemoCommand.Build(),
        InitCommand.Build(),
        ServeCommand.Build(),
        ConsoleCommand.Build(),
        SimulateCommand.Build(),
        StorageCommands.Journal(),
        StorageCommands.Register(),
        StorageCommands.Backup(),
        KeyCommands.WhoAmI(),
        PriceCommands.Prices(),
        PriceCommands.Watch(),
        PriceCommands.Tape(),
        DealerCommands.Preview(),
        DealerCommands.Buy(),
        DealerCommands.Sell(),
        DealerCommands.Trades(),
        MakerCommands.Propose(),
        MakerCommands.Withdraw(),
        MakerCommands.Suspend(),
        MakerCommands.Resume(),
        MakerCommands.Proposals(),
        MakerCommands.Consents(),
        MakerCommands.Confirm(),
        MakerCommands.Decline(),
        EventCommands.Build(),
        DirectoryCommands.Instruments(),
        DirectoryCommands.Participants(),
        ImportCommands.Build(),
        RulebookCommands.Build(),
        KeyCommands.Keys(),
        KeyCommands.Connections(),
        MarketCommands.Build(),
        ClusterCommands.Build(),
        ReportCommands.Build(),
        ObligationCommands.Build(),
        MembershipCommands.Build(),
        ListingCommands.Build(),
        SupervisionCommands.Build(),
        CancelCommands.Build(),
        FailureCommands.Build(),
        InformationCommands.Notice(),
        InformationCommands.Message(),
        InformationCommands.Mark(),
        InformationCommands.Feed(),
        ControlCommands.Limits(),
        ControlCommands.KillSwitch(),
        FuturesCommands.Build(),
    };
}
