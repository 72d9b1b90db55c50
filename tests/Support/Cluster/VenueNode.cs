using System.Diagnostics;
using Grpc.Core;
using Grpc.Health.V1;
using Medip.Journal;

namespace Medip.Testing;

/// <summary><c>medip serve --etcd</c> as a process, on a port that it keeps.</summary>
internal sealed class VenueNode(string data, Uri address, ClientTls tls) : Daemon
{
    public string Data => data;

    public Uri Address => address;

    /// <summary>For its next start.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    public string[] Arguments { get; set; } = [];

    /// <summary>What its health check says; null if it does not answer.</summary>
    public async Task<bool?> IsServing()
    {
        using var channel = tls.Open(address);
        try
        {
            var health = await new Health.HealthClient(channel).CheckAsync(new(), deadline: DateTime.UtcNow.AddSeconds(10));
            return health.Status == HealthCheckResponse.Types.ServingStatus.Serving;
        }
        catch (RpcException)
        {
            return null;
        }
    }

    protected override ProcessStartInfo Command()
    {
        var command = new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "medip.dll"), "serve", "--data", data, .. Arguments]);
        command.Environment["MEDIP_LISTEN"] = address.Authority;
        foreach (var (name, value) in Settings)
        {
            command.Environment[name] = value;
        }

        return command;
    }
}
