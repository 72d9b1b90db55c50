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
}
