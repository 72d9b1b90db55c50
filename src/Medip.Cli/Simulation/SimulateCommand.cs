using System.CommandLine;
using Grpc.Net.Client;
using Medip.Files;
using Medip.PostTrade;
using Medip.Primitives;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli;

internal static class SimulateCommand
{
    private const int CommandsAhead = 2000;

    private static readonly Argument<string> Commands = Arguments.Argument("COMMANDS", "The timed commands, as CSV or xlsx");
    private static readonly ReferenceFiles Files = new(required: true);
    private static readonly Option<string> Out =
        Arguments.Option("--out", "DIR", "Where to write the day's files", required: true);
    private static readonly Option<string> Via =
        Arguments.Option("--via", "direct|grpc", "Call the gateways directly, or over gRPC on loopback [default: direct]")
            .AcceptOnlyFromAmong("direct", "grpc");
    private static readonly Option<string> Data = Arguments.Option("--data", "DIR", "Keep the venue's data in this new folder");

    public static Command Build()
    {
        var command = new Command("simulate", "Play a file of timed commands through a real venue on a simulated clock.")
            .With([Commands, .. Files.Options, Out, Via, Data]);
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed, CancellationToken cancel)
    {
        var commands = CommandFile.Read(parsed.GetRequiredValue(Commands));
        var clock = new SimulatedClock(MarketTime.StartOf(
            MarketTime.DateOf(commands is [var first, ..] ? first.Time : Instant.From(DateTimeOffset.UtcNow))));
        using var folder = new NewFolder(parsed.GetValue(Data));

        // The rate limit is per second of real time, which says nothing about a simulated day.
        using var venue = new Venue(new(folder.Path) { Clock = clock, Ticks = false, Limits = Limits.None }, Logger.None);
        await CancellationActions.Prepare(venue, commands);
        await Files.Load(venue, parsed, cancel);
        var output = Directory.CreateDirectory(parsed.GetRequiredValue(Out)).FullName;
        var simulation = new Simulation(venue, clock);
        try
        {
            using var progress = Progress.Show(parsed, "Simulating");
            await Play(simulation, progress.Through(commands), parsed.GetValue(Via) == "grpc", cancel);
            if (commands is [.., var last])
            {
                clock.Set(MarketTime.StartOf(MarketTime.DateOf(last.Time).AddDays(1)) - TimeSpan.FromMicroseconds(1));
                await venue.Advance();
                await FuturesOutput.FinishDay(venue, clock);
            }

            await venue.PostTrade.Filed(cancel);
        }
        catch (Grpc.Core.RpcException) when (venue.Failed.IsCompleted)
        {
            throw new CommandException(ExitCode.Refused, $"The venue failed: {(await venue.Failed).Message}");
        }

        var trades = WriteFiles(simulation, output) + FuturesOutput.Write(venue, output);
        parsed.Output().WriteLine(
            $"{commands.Count} commands: {trades} trades and {simulation.Rejections.Count} rejections. "
            + $"The files are in {output}.");
        if (parsed.GetValue(Data) is not null)
        {
            folder.Keep();
        }
    }

    private static async Task Play(
        Simulation simulation, IEnumerable<TimedCommand> commands, bool overGrpc, CancellationToken cancel)
    {
        if (overGrpc)
        {
            await using var server = await ApiServer.Start(simulation.Venue, Listening.FreeLoopbackPort, Logger.None);
            using var channel = GrpcChannel.ForAddress(
                server.Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false }, DisposeHttpClient = true });
            await simulation.Connect(channel.CreateCallInvoker());
            await simulation.Run(commands, ahead: 0, cancel);
        }
        else
        {
            using var direct = new DirectInvoker(simulation.Venue, Logger.None);
            await simulation.Connect(direct);
            await simulation.Run(commands, CommandsAhead, cancel);
        }
    }

    private static int WriteFiles(Simulation simulation, string output)
    {
        var (register, from, to) = (simulation.Venue.PostTrade.Register, DateOnly.MinValue, DateOnly.MaxValue);
        Save("trades.csv", TradeReports.Trades(register, new()));
        Save("bulletin.csv", Bulletin.Of(register, from, to));
        Save("obligations.csv", ObligationsReport.Of(register, from, to));
        Save("rejections.csv", Report.Of(simulation.Rejections)
            .Text("id", row => row.Id)
            .Text("reason", row => row.Rejection.Reason.Word())
            .Text("message", row => row.Rejection.Message)
            .Build());
        CopyBatches(simulation.Venue.Data.OutboxPath, Path.Combine(output, "settlement"));
        return register.Trades(new TradeFilter()).Count();

        void Save(string name, Report report) => report.Save(Path.Combine(output, name), ReportFormat.Csv);
    }

    private static void CopyBatches(string outbox, string target)
    {
        // An earlier run's instructions must not pass for this one's.
        foreach (var stale in Directory.CreateDirectory(target).GetDirectories()
            .Where(batch => File.Exists(Path.Combine(batch.FullName, Manifest.FileName))))
        {
            stale.Delete(recursive: true);
        }

        foreach (var file in Directory.Exists(outbox) ? Directory.GetFiles(outbox, "*", SearchOption.AllDirectories) : [])
        {
            var copy = Path.Combine(target, Path.GetRelativePath(outbox, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
        }
    }
}
