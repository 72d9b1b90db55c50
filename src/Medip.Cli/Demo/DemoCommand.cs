using System.CommandLine;
using Medip.Screens;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli;

/// <summary>A whole day of the real venue on a fast clock, with simulated participants and room for a visitor.</summary>
internal static class DemoCommand
{
    private const string Bond = "PTOTEXOE0024";

    private static readonly Option<string> Data =
        Arguments.Option("--data", "DIR", "A new folder for the day's files [default: a temporary one]");
    private static readonly Option<int> Seconds = new("--seconds")
    {
        Description = "How long the day lasts",
        HelpName = "N",
        DefaultValueFactory = _ => 180,
    };

    public static Command Build()
    {
        var command = new Command("demo", "Watch a simulated trading day on a real venue, and join in. It needs no set-up.")
            .With(Seconds, Data);
        command.SetAction(Run);
        return command;
    }

    private static async Task Run(ParseResult parsed, CancellationToken closeNow)
    {
        var clock = new DemoClock(parsed.GetValue(Seconds) is >= 1 and <= 86_400 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new CommandException(ExitCode.BadInput, "--seconds takes from 1 to 86400."));
        using var folder = new NewFolder(parsed.GetValue(Data));
        using var venue = new Venue(new(folder.Path) { Clock = clock }, Logger.None);
        await SampleMarket.Load(venue, closeNow);
        await using (var server = await ApiServer.Start(venue, Listening.FreeLoopbackPort, Logger.None))
        {
            await using var crowd = new Crowd(venue, server.Address, clock);
            using var log = ConsoleCommand.Log();
            await using var console = await ConsoleServer.Start(
                key => new(server.Address, key), Listening.FreeLoopbackPort.Endpoint, tls: null, log);
            var invitation = await Invitation(venue, server.Address, console.Address, clock);
            invitation.ForEach(parsed.Output().WriteLine);

            await crowd.Start(closeNow);
            folder.Keep();
            var observer = await crowd.Connect(KeyRoles.Regulator, null);
            var view = new DemoScreen(
                (await observer.Query.ListInstrumentsAsync(new(), cancellationToken: CancellationToken.None)).Listings);
            var moments = new DemoDay(venue, clock, observer).Moments(closeNow);
            await (parsed.Screen() is { } screen ? view.Draw(screen, moments, invitation) : view.Write(parsed.Output(), moments));
        }

        DemoSummary.Write(parsed.Output(), venue);
    }

    /// <summary>The lines that tell a visitor how to join in.</summary>
    private static async Task<List<string>> Invitation(Venue venue, Uri api, Uri console, DemoClock clock)
    {
        var dealer = await Issue(KeyRoles.Participant, SampleMarket.VisitingDealer);
        return
        [
            $"Medip demo: the trading day of {DemoClock.Date:O} in {clock.Length.TotalSeconds} seconds. Ctrl-C closes it.",
            $"  Web console   {console.OriginalString}  (sign in with one of these keys)",
            $"  gRPC API      {api.OriginalString}",
            $"  Dealer key    {dealer}",
            $"  Maker key     {await Issue(KeyRoles.Participant, SampleMarket.VisitingMaker)}",
            $"  Operator key  {await Issue(KeyRoles.Operator, null)}",
            "After 08:00, buy a bond from another terminal:",
            $"  {ThisProgram()} buy {Bond} 10m 99 --server {api.Authority} --key {dealer}",
            "",
        ];

        async Task<string> Issue(KeyRoles role, string? participant) =>
            (await venue.IssueKey(null, role, participant, "visitor")).Secret;
    }

    private static string ThisProgram()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(Path.TrimEndingDirectorySeparator);
        var library = typeof(DemoCommand).Assembly.Location;
        return Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "medip"
            && folders.Contains(Path.GetDirectoryName(Environment.ProcessPath))
            ? "medip"
            : library.Contains(' ', StringComparison.Ordinal) ? $"dotnet \"{library}\"" : $"dotnet {library}";
    }
}
