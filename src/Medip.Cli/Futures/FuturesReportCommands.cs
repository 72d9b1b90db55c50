using System.CommandLine;
using System.CommandLine.Invocation;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli;

/// <summary>The futures reports, from a running venue or, with <c>--data</c>, from its files.</summary>
internal static class FuturesReportCommands
{
    private static readonly Option<string> From =
        Arguments.Option("--from", "DATE", "The first day [default: today; with --data, the first]");
    private static readonly Option<string> To =
        Arguments.Option("--to", "DATE", "The last day [default: today; with --data, the last]");
    private static readonly Option<string> Participant =
        Arguments.Option("--participant", "CODE", "Only this participant's rows");
    private static readonly Option<string> Data =
        Arguments.Option("--data", "DIR", "Read this data directory, and need no server");

    public static IEnumerable<Command> All() => FuturesReports.All.Select(report =>
    {
        var command = RemoteCommand.Build(report.Subject, $"{report.Description}.", [From, To, Participant, Data], call =>
            ReportCommands.Download(call, report.Name, call[From], call[To], call[Participant]));
        var remote = (AsynchronousCommandLineAction)command.Action!;
        command.SetAction((parsed, cancel) =>
            parsed.GetValue(Data) is { } path
                ? Task.FromResult(Offline(report, path, parsed))
                : remote.InvokeAsync(parsed, cancel));
        return command;
    });

    private static int Offline(FuturesReport report, string path, ParseResult parsed)
    {
        var (from, to) = (parsed.Date(From) ?? DateOnly.MinValue, parsed.Date(To) ?? DateOnly.MaxValue);
        if (from > to)
        {
            throw new CommandException(ExitCode.BadInput, "--from must not be after --to.");
        }

        using var data = DataDirectory.Read(LocalDisk.Instance, path);
        using var register = Recovery.ReadOffline(data, Logger.None);
        report.Build(new(register, from, to, parsed.GetValue(Participant)?.ToUpperInvariant()))
            .Write(parsed.Output(), parsed.GetValue(Arguments.Format));
        return ExitCode.Done;
    }
}
