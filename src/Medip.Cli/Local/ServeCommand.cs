using System.CommandLine;
using System.Globalization;
using System.Net;
using Medip.Journal;
using Medip.Server;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Medip.Cli;

internal static class ServeCommand
{
    public const string DefaultEndpoint = "127.0.0.1:7400";

    private static readonly Limits Usual = new();
    private static readonly Option<string> Listen = Arguments.Option(
        "--listen", "IP:PORT", $"Where the gRPC API listens [env: MEDIP_LISTEN; default: {DefaultEndpoint}]");
    private static readonly Option<string> Certificate = Arguments.Option(
        "--tls-cert", "FILE", "Serve TLS with this PEM certificate and its chain [env: MEDIP_TLS_CERT]");
    private static readonly Option<string> CertificateKey = Arguments.Option(
        "--tls-key", "FILE", "The certificate's PEM private key [env: MEDIP_TLS_KEY]");
    private static readonly Option<string> ClientAuthority = Arguments.Option(
        "--client-ca", "FILE", "Require client certificates from these PEM authorities [env: MEDIP_CLIENT_CA]");
    private static readonly Option<bool> Cleartext = Arguments.Flag("--allow-cleartext", "Listen beyond loopback without TLS");
    private static readonly Option<bool> Spin = Arguments.Flag(
        "--spin", "Give the engine a whole core, so that it never has to be woken");
    private static readonly Option<int?> Core =
        new("--pin-core") { Description = "Keep the engine on this core (Linux)", HelpName = "N" };
    private static readonly Option<int> Rate = AtLeast100(
        "--commands-per-second", "The most that one participant may send", Usual.CommandsPerSecond);
    private static readonly Option<int> Heartbeat = AtLeast100(
        "--heartbeat-ms", "Silence after which a maker's proposals are suspended", (int)Usual.HeartbeatTimeout.TotalMilliseconds);
    private static readonly Option<string> LogFormat =
        Arguments.Option("--log-format", "json|text", "How to write the log [default: json]").AcceptOnlyFromAmong("json", "text");

    public static Command Build()
    {
        var command = new Command("serve", "Run the venue on the wall clock.")
            .With(Arguments.Data, Listen, Certificate, CertificateKey, ClientAuthority, Cleartext, MonitorArguments.Endpoint)
            .With([Rate, Heartbeat, Spin, Core, LogFormat, .. ClusterArguments.Options]);
        command.SetAction(Run);
        return command;
    }

    private static async Task<int> Run(ParseResult parsed, CancellationToken stop)
    {
        var listening = ListeningOf(parsed);
        var options = new VenueOptions(parsed.DataPath())
        {
            Limits = new()
            {
                CommandsPerSecond = parsed.GetValue(Rate),
                HeartbeatTimeout = TimeSpan.FromMilliseconds(parsed.GetValue(Heartbeat)),
            },
            Spin = parsed.GetValue(Spin),
            Core = parsed.GetValue(Core) is not { } core ? null
                : CorePinning.IsAllowed(core) ? core
                : throw new CommandException(ExitCode.BadInput, "--pin-core takes a core that this Linux process may use."),
        };
        var cluster = ClusterArguments.Read(parsed, listening);
        if (cluster is null && !DataDirectory.Exists(options.Disk, options.DataPath))
        {
            throw new CommandException(ExitCode.BadInput, $"{options.DataPath} holds no venue. Make one with 'medip init'.");
        }

        await using var log = Log(parsed.GetValue(LogFormat));
        await using var monitor = await MonitorArguments.Start(parsed, listening, log);
        options = options with { Metrics = monitor?.Metrics };
        using var host = cluster is null ? null : new ClusterHost(cluster, options, log);
        if (await (host?.Run(Serve, stop) ?? Serve(options)) is { } failure)
        {
            log.Fatal(failure, "The venue failed and has stopped. Nothing that it acknowledged is lost");
            return ExitCode.Refused;
        }

        log.Information("Stopped");
        return ExitCode.Done;

        async Task<Exception?> Serve(VenueOptions opening)
        {
            var venue = Venue.Open(opening, log);
            using (venue)
            {
                await using var server = await ApiServer.Start(venue, listening, log);
                monitor?.Venue = venue;
                log.Information("Listening on {Address}", server.Address.OriginalString);

                // A member of a cluster opens again after it steps down, and must come back on the same port.
                listening = listening with { Endpoint = new(listening.Endpoint.Address, server.Address.Port) };
                await (opening.Cluster?.Run(venue, server.Address, stop)
                    ?? Task.WhenAny(venue.Failed, Task.Delay(Timeout.Infinite, stop)));
            }

            return venue.Failed.IsCompleted ? await venue.Failed : null;
        }
    }

    /// <summary>Reads where to listen.</summary>
    public static IPEndPoint EndpointOf(string? given, string usual, string option = "--listen")
    {
        var text = (given ?? usual).Replace("localhost:", "127.0.0.1:", StringComparison.Ordinal);
        return text.Contains(':', StringComparison.Ordinal) && IPEndPoint.TryParse(text, out var endpoint)
            ? endpoint
            : throw new CommandException(ExitCode.BadInput, $"{option} takes an IP address and a port, such as {usual}.");
    }

    private static Listening ListeningOf(ParseResult parsed)
    {
        var listening = new Listening(EndpointOf(parsed.Setting(Listen, "MEDIP_LISTEN"), DefaultEndpoint))
        {
            Certificate = parsed.Setting(Certificate, "MEDIP_TLS_CERT"),
            CertificateKey = parsed.Setting(CertificateKey, "MEDIP_TLS_KEY"),
            ClientAuthority = parsed.Setting(ClientAuthority, "MEDIP_CLIENT_CA"),
            AllowCleartext = parsed.GetValue(Cleartext),
        };
        return listening.Problem() is { } problem ? throw new CommandException(ExitCode.BadInput, problem) : listening;
    }

    private static Serilog.Core.Logger Log(string? format)
    {
        var log = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("Grpc", LogEventLevel.Warning);
        return (format == "text"
            ? log.WriteTo.Console(formatProvider: CultureInfo.InvariantCulture)
            : log.WriteTo.Console(new RenderedCompactJsonFormatter())).CreateLogger();
    }

    private static Option<int> AtLeast100(string name, string description, int usual) => new(name)
    {
        Description = description,
        HelpName = "N",
        DefaultValueFactory = _ => usual,
        Validators =
        {
            result =>
            {
                if (result.Tokens is [var token]
                    && int.TryParse(token.Value, CultureInfo.InvariantCulture, out var value) && value < 100)
                {
                    result.AddError($"{name} must be at least 100.");
                }
            },
        },
    };
}
