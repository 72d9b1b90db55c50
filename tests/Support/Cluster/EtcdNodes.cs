using System.Diagnostics;
using Etcdserverpb;
using Grpc.Core;
using Medip.Journal;

namespace Medip.Testing;

/// <summary>A real etcd on loopback, with its usual time-outs and syncs.</summary>
internal sealed class EtcdNodes : IDisposable
{
    private readonly ClientTls tls;

    /// <param name="tls">How to call it, if <paramref name="more"/> gives it a certificate.</param>
    public EtcdNodes(string folder, int count, ClientTls? tls = null, params string[] more)
    {
        this.tls = tls ?? new();
        var peers = Enumerable.Range(0, count).Select(_ => Daemon.Text(Daemon.FreeAddress())).ToList();
        var cluster = string.Join(',', peers.Select((peer, index) => $"e{index}={peer}"));
        All =
        [
            .. peers.Select((peer, index) => new Node(
                Daemon.FreeAddress(tls is null ? "http" : "https"),
                [
                    "--name", $"e{index}", "--data-dir", Path.Combine(folder, $"etcd{index}"), "--listen-peer-urls", peer,
                    "--initial-advertise-peer-urls", peer, "--initial-cluster", cluster, .. more,
                ])),
        ];
        Start();
    }

    public static bool IsInstalled =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder =>
            File.Exists(Path.Combine(folder, "etcd")));

    public Node[] All { get; }

    public Uri[] Addresses => [.. All.Select(node => node.Address)];

    /// <summary>Starts those that are not running.</summary>
    public void Start() => Array.ForEach(All, node => node.Start());

    public Task<Node> Leader() => Until.Found("etcd to have a leader", async () =>
    {
        foreach (var node in All.Where(node => node.IsRunning))
        {
            if (await StatusOf(node) is { } status && status.Leader == status.Header.MemberId)
            {
                return node;
            }
        }

        return null;
    });

    public async Task<StatusResponse?> StatusOf(Node node)
    {
        using var channel = tls.Open(node.Address);
        try
        {
            return await new Maintenance.MaintenanceClient(channel).StatusAsync(new(), deadline: DateTime.UtcNow.AddSeconds(10));
        }
        catch (RpcException)
        {
            return null;
        }
    }

    public void Dispose() => Array.ForEach(All, node => node.Dispose());

    internal sealed class Node(Uri address, string[] arguments) : Daemon
    {
        public Uri Address => address;

        protected override ProcessStartInfo Command() =>
            new("etcd", [.. arguments, "--listen-client-urls", Text(address), "--advertise-client-urls", Text(address)])
            {
                // etcd 3.4 will not start on Arm unless it is told that this is meant.
                Environment = { ["ETCD_UNSUPPORTED_ARCH"] = "arm64" },
            };
    }
}
