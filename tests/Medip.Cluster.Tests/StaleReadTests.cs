using Grpc.Core;
using Medip.Client;

namespace Medip.Cluster.Tests;

public sealed class StaleReadTests : ClusterTest
{
    [Fact]
    public async Task A_primary_that_is_cut_off_sends_no_prices_or_heartbeats_once_its_lease_may_have_run_out()
    {
        Build();
        await Rig.Init();
        using var cable = new Proxy(Rig.Etcd.Addresses[0]);
        var cluster = Cluster(leaseSeconds: 5);
        await using var primary = new InProcessMember(
            cluster with { Etcd = cluster.Etcd with { Endpoints = [cable.Address] } },
            new(Rig.A.Data) { Limits = new() { HeartbeatTimeout = Until.Patience }, Ticks = false });
        await primary.Leads();
        using var dealer = new VenueConnection(primary.Address, Rig.KeyOf(ClusterRig.Dealers[0]), TestVenue.Patient);
        using var bonds = dealer.MarketData.Subscribe(new(), cancellationToken: Cancel);
        using var futures = dealer.Futures.SubscribeFutures(new(), cancellationToken: Cancel);
        using var maker = new VenueConnection(primary.Address, Rig.KeyOf(ClusterRig.Maker), TestVenue.Patient);
        using var session = maker.Trading.Session(cancellationToken: Cancel);
        await session.RequestStream.WriteAsync(new(), Cancel);
        await session.ResponseStream.Next();
        await bonds.ResponseStream.Next();
        await futures.ResponseStream.Next();

        cable.Cut();

        // Stepping down, which comes a lease later, ends streams in other words.
        Assert.All([await bonds.ResponseStream.Failure(), await futures.ResponseStream.Failure()], status =>
            Assert.Equal((StatusCode.Unavailable, true), (status.StatusCode, status.Detail.Contains("is a standby"))));
        await session.RequestStream.WriteAsync(new(), Cancel);
        await Assert.ThrowsAsync<RpcException>(() => session.ResponseStream.Next());
        cable.Mend();
    }

    [Fact]
    public async Task A_founder_that_is_asked_for_its_status_before_its_log_exists_is_unavailable()
    {
        Build();
        await Rig.Init();
        using var etcd = new Journal.EtcdConnection(Cluster().Etcd);
        var member = new Server.ClusterMember(Cluster(), new(etcd, "unfounded"), Serilog.Core.Logger.None);
        using var venue = new Server.Venue(new(Rig.A.Data) { Cluster = member }, Serilog.Core.Logger.None);
        using var invoker = new Server.DirectInvoker(venue, Serilog.Core.Logger.None);
        using var operators = new VenueConnection(invoker, Rig.KeyOf(ClusterRig.Operator));

        var refusal = await new V1.ClusterService.ClusterServiceClient(operators.Invoker).GetClusterAsync(new()).Failure();

        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        Assert.Contains("etcd has no log", refusal.Status.Detail, StringComparison.Ordinal);
    }
}
