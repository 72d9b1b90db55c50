using System.CommandLine;
using Medip.Screens;
using Medip.Server;
using Microsoft.Extensions.Logging;

namespace Medip.Cli;

internal static class ConsoleCommand
{
    public const string DefaultEndpoint = "127.0.0.1:7480";

    private static readonly Option<string> Listen = Arguments.Option(
        "--listen", "IP:PORT", $"Where browsers reach the console [env: MEDIP_CONSOLE_LISTEN; default: {DefaultEndpoint}]");

    private static readonly Option<string> Certificate = Arguments.Option(
        "--tls-cert", "FILE", "Serve HTTPS with this PEM certificate and its chain [env: MEDIP_CONSOLE_TLS_CERT]");

    private static readonly Option<string> CertificateKey = Arguments.Option(
        "--tls-key", "FILE", "The certificate's PEM private key [env: MEDIP_CONSOLE_TLS_KEY]");

    private static readonly Option<bool> Cleartext = Arguments.Flag("--allow-cleartext", "Listen beyond loopback without TLS");

    public static Command Build()
    {
        var command = new Command("console", "Serve the web console of a venue. Each user signs in with a key.")
            .With([Listen, Certificate, CertificateKey, Cleartext, .. RemoteCommand.Reaching]);
        command.SetAction(Run);
        return command;
    }

    /// <summary>Logs only what its operator must act on, to standard error.</summary>
    public static ILoggerFactory Log() => LoggerFactory.Create(log => log
        .SetMinimumLevel(LogLevel.Warning)

        // A browser's cookies from before a restart cannot be read, which is no fault. A failure to start is
        // reported by the command.
        .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical)
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));

    private static async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var endpoint = ServeCommand.EndpointOf(parsed.Setting(Listen, "MEDIP_CONSOLE_LISTEN"), DefaultEndpoint);
        var listening = new Listening(endpoint)
        {
            Certificate = parsed.Setting(Certificate, "MEDIP_CONSOLE_TLS_CERT"),
            CertificateKey = parsed.Setting(CertificateKey, "MEDIP_CONSOLE_TLS_KEY"),
            AllowCleartext = parsed.GetValue(Cleartext),
        };
        if (listening.Problem() is { } problem)
        {
            throw new CommandException(ExitCode.BadInput, problem);
        }

        var (servers, options) = (RemoteCommand.AddressesOf(parsed), RemoteCommand.OptionsOf(parsed));
        using var log = Log();
        await using var console = await ConsoleServer.Start(key => new(servers, key, options), endpoint, listening.Tls(), log);
        parsed.Output().WriteLine($"The console is at {console.Address.OriginalString}");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
