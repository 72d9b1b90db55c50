using System.CommandLine;
using System.Net;
using Medip.Server;
using Serilog;

namespace Medip.Cli;

internal static class MonitorArguments
{
    public static Option<string> Endpoint { get; } =
        Arguments.Option("--monitor", "IP:PORT", "Serve /metrics, /live and /ready over HTTP [env: MEDIP_MONITOR]");

    /// <summary>Null unless it was asked for.</summary>
    public static async Task<MonitorServer?> Start(ParseResult parsed, Listening api, ILogger log)
    {
        if (parsed.Setting(Endpoint, "MEDIP_MONITOR") is not { } text)
        {
            return null;
        }

        var endpoint = ServeCommand.EndpointOf(text, "127.0.0.1:7401", Endpoint.Name);
        var monitor = IPAddress.IsLoopback(endpoint.Address) || api.AllowCleartext
            ? await MonitorServer.Start(endpoint)
            : throw new CommandException(
                ExitCode.BadInput, "--monitor serves plain HTTP, so beyond loopback it needs --allow-cleartext.");
        log.Information("Metrics are at {Monitor}", monitor.Address.OriginalString);
        return monitor;
    }
}
