using Grpc.Core;
using Medip.Cli;
using Medip.V1;

namespace Medip.Cluster.Tests;

public sealed class HandoverTests : ClusterTest
{
    private readonly Dictionary<VenueNode, Uri> monitors = [];

    [Fact]
    public async Task An_operator_sees_the_roles_and_moves_the_primary_there_and_back_under_load()
    {
        Build();
        foreach (var member in Rig.Members)
        {
            member.Settings["MEDIP_MONITOR"] = (monitors[member] = Daemon.FreeAddress()).Authority;
        }

        await Rig.Init();
        var (first, second) = (await Rig.Whole(), Rig.B);
        Assert.Same(Rig.A, first);
        await AssertItStandsBy(second, primary: first);

        var stranger = await Medip("cluster", "handover", "--to", Daemon.Text(first.Address));
        Assert.Equal(ExitCode.Refused, stranger.ExitCode);
        Assert.Contains($"Choose from: {Daemon.Text(second.Address)}", stranger.Error, StringComparison.Ordinal);

        await Trade(1);
        Assert.Equal(ProposalStatus.Live, await StatusOfProposal());
        Assert.Contains(Daemon.Text(second.Address), (await Medip("cluster", "handover")).Succeeded(), StringComparison.Ordinal);
        Assert.Same(second, await Rig.Whole());
        Assert.Equal(ProposalStatus.Suspended, await StatusOfProposal());
        await AssertItStandsBy(first, primary: second);

        await using var load = new TradingLoad(Rig);
        await load.Start();
        (await Medip("cluster", "handover", "--to", Daemon.Text(first.Address))).Succeeded();
        Assert.Same(first, await Rig.Whole());
        await load.Trades(10);

        // A clean stop gives up the lease, so the standby does not wait for it.
        Assert.Equal(ExitCode.Done, await first.Stop());
        await load.Trades(10);
        Assert.Contains("nobody to hand over to", (await Medip("cluster", "handover")).Error, StringComparison.Ordinal);
        Assert.Contains("Alert no_standby", (await Medip("cluster", "status")).Error, StringComparison.Ordinal);
        await Until.True("the alert's metric", async () =>
            (await Probe(second, "/metrics")).Contains("medip_cluster_alerts 1", StringComparison.Ordinal));

        await load.Finish();
        var register = await Rig.Register();
        Assert.Equal(new(register.Count - 1, Lost: 0, Doubled: 0), load.Against(register[1..]));
        await AssertBothHold(register.Count);
    }

    private async Task<string> Probe(VenueNode member, string path)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var response = await http.GetAsync(new Uri(monitors[member], path), Cancel);
        return await response.Content.ReadAsStringAsync(Cancel);
    }

    private async Task<ProposalStatus> StatusOfProposal() =>
        Assert.Single((await Until.Found("the maker's proposals", () =>
            ClusterRig.Try(() =>
                Rig[ClusterRig.Maker].Query.ListProposalsAsync(new(), cancellationToken: Cancel)))).Proposals).Status;

    private async Task AssertItStandsBy(VenueNode standby, VenueNode primary)
    {
        using var direct = Rig.Direct(standby);
        var refusal = await direct.Query.GetStatusAsync(new(), cancellationToken: Cancel).Failure();
        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        Assert.Equal(Daemon.Text(primary.Address), refusal.Trailers.GetValue("medip-primary"));
        Assert.Equal((true, false), (await primary.IsServing(), await standby.IsServing()));

        Assert.Equal(("ready\n", "standby\n"), (await Probe(primary, "/ready"), await Probe(standby, "/ready")));
        Assert.Equal("live\n", await Probe(standby, "/live"));
        await Until.True("the metrics of a healthy standby", async () =>
            (await Probe(standby, "/metrics")).Split('\n').ToHashSet()
            .IsSupersetOf(["medip_standby 1", "medip_standby_lag 0", "medip_cluster_alerts 0"]));

        var status = await MedipCommand.Run(
            "cluster", "status", "--format", "csv", "--server", Daemon.Text(standby.Address), "--key",
            Rig.KeyOf(ClusterRig.Operator));
        Assert.Equal(
            [["address", "role"], [Daemon.Text(primary.Address), "primary"], [Daemon.Text(standby.Address), "standby"]],
            status.Succeeded().Trim().Split('\n').Select(line => line.Split(',')[..2]));
    }
}
