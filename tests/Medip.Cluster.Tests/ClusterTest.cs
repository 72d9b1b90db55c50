using Medip.Journal;
using Medip.V1;

namespace Medip.Cluster.Tests;

/// <summary>A test with a cluster of its own, whose members' logs are shown if it fails.</summary>
public abstract class ClusterTest : IDisposable
{
    /// <summary>For tests that need no lease to run out: a loaded machine then causes no failover of its own.</summary>
    protected const int LongLease = 60;

    private ClusterRig? rig;

    protected static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private protected ClusterRig Rig => rig!;

    public void Dispose()
    {
        foreach (var member in rig?.Members ?? [])
        {
            TestContext.Current.TestOutputHelper?.WriteLine($"--- {member.Address}\n{member.Log}");
        }

        rig?.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Build(
        int etcdNodes = 1, int leaseSeconds = LongLease, ClientTls? tls = null, params string[] etcdArguments)
    {
        Repository.Needs(EtcdNodes.IsInstalled, "etcd");
        rig = new(etcdNodes, leaseSeconds, tls, etcdArguments);
    }

    /// <summary>For an <see cref="InProcessMember"/>.</summary>
    private protected Server.ClusterOptions Cluster(int leaseSeconds = LongLease) =>
        new(new(Rig.Etcd.Addresses) { Lease = TimeSpan.FromSeconds(leaseSeconds) }, new(Rig.PeerKey));

    private protected Task<CommandResult> Medip(params string[] args) =>
        MedipCommand.Run(
            [.. args, "--server", Daemon.Text(Rig.A.Address, Rig.B.Address), "--key", Rig.KeyOf(ClusterRig.Operator)]);

    /// <summary>Trades on whichever member is the primary.</summary>
    private protected async Task<List<Trade>> Trade(int count)
    {
        using var maker = Rig.Direct(await Rig.Primary(), ClusterRig.Maker);
        using var dealer = Rig.Direct(await Rig.Primary(), ClusterRig.Dealers[0]);
        return await Trade(maker, dealer, count);
    }

    private protected static async Task<List<Trade>> Trade(Client.VenueConnection maker, Client.VenueConnection dealer, int count)
    {
        var trades = new List<Trade>();
        while (trades.Count < count)
        {
            await maker.Trading.ProposeAsync(TradingLoad.Quote().ToRequest(), cancellationToken: Cancel);
            var response = await dealer.Trading.AcceptAsync(TradingLoad.Purchase().ToRequest(), cancellationToken: Cancel);
            trades.Add(Assert.Single(response.Outcome.Acceptance.Trades));
        }

        return trades;
    }

    /// <summary>Each member's own files must be sound, and give the same register with this many trades.</summary>
    private protected async Task AssertBothHold(int trades)
    {
        await Rig.Whole();
        var registers = new List<string[]>();
        foreach (var member in Rig.Members)
        {
            (await MedipCommand.Run("journal", "verify", "--data", member.Data)).Succeeded();
            (await MedipCommand.Run("register", "export", "--data", member.Data, "--out", Rig.PathTo("trades.csv"))).Succeeded();
            registers.Add(await File.ReadAllLinesAsync(Rig.PathTo("trades.csv"), Cancel));
        }

        Assert.Equal(trades + 1, registers[0].Length);
        Assert.Equal(registers[0], registers[1]);
    }

    private protected Task<GetClusterResponse> Alert(string topic) =>
        Rig.Status($"the alert {topic}", cluster => cluster.Alerts.Any(alert => alert.Topic == topic));

    private protected static string[] BatchesOf(VenueNode member) =>
        [.. Directory.GetDirectories(Path.Combine(member.Data, "outbox")).Select(path => Path.GetFileName(path))];

    private protected static Task Marked(VenueNode member, string batch) =>
        Until.True($"the marker of {batch}", () => File.Exists(Path.Combine(member.Data, "settlement", "released", batch)));
}
