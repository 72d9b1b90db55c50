using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Medip.Client;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class DeadPeerTests
{
    [Fact]
    public async Task A_maker_behind_a_proxy_that_stops_forwarding_is_suspended_and_a_quiet_healthy_one_stays()
    {
        await using var venue = await Start(configure: options => options with { Limits = new() });
        using CancellationTokenSource forwarding = new(), beating = new();
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        using var upstream = new TcpClient();
        proxy.Start();
        using var behind = new VenueConnection(new Uri($"http://{proxy.LocalEndpoint}"), venue.SecretOf("MM1"), Patient);
        using var healthy = await Quote(venue["MM2"].Trading.Session());
        var heartbeats = Beat(healthy);
        var opening = Quote(behind.Trading.Session());
        using var downstream = await proxy.AcceptTcpClientAsync();
        await upstream.ConnectAsync(IPAddress.Loopback, venue.Address.Port);
        _ = upstream.GetStream().CopyToAsync(downstream.GetStream(), forwarding.Token);
        _ = downstream.GetStream().CopyToAsync(upstream.GetStream(), forwarding.Token);
        using var cutOff = await opening;
        heartbeats = Task.WhenAll(heartbeats, Beat(cutOff));
        using var prices = venue["DL1"].MarketData.Subscribe(new() { Isins = { Bond } });
        await prices.ResponseStream.Next(update => update.Instruments is [{ Offers: [{ Proposals: 2 }] }]);

        await forwarding.CancelAsync();

        await prices.ResponseStream.Next(update => update.Instruments is [{ Offers: [{ Proposals: 1 }] }]);
        Assert.Equal(
            "MM2", Assert.Single((await venue.Accept("DL1", "a1", Side.Buy, "93.30", 20_000_000)).Acceptance.Trades).Seller);
        await beating.CancelAsync();
        await heartbeats;

        // The journal's running hash holds the suspension to its place between the proposals and the acceptance.
        Assert.Equal(1, new Crashes.Audit(venue.Venue.Data).Trades);

        async Task Beat(AsyncDuplexStreamingCall<SessionRequest, SessionResponse> session)
        {
            while (!beating.IsCancellationRequested)
            {
                await session.RequestStream.WriteAsync(new());
                await Task.Delay(200);
            }
        }
    }

    [Fact]
    public async Task A_reader_that_stops_holds_up_nobody_and_is_told_how_to_resume()
    {
        const int Notices = 400;
        await using var venue = await Start(
            configure: options => options with { Limits = options.Limits with { StallTimeout = TimeSpan.FromSeconds(3) } });
        using var stalled = venue["DL2"].PrivateStream.StreamEvents(new() { After = 0 });
        await stalled.ResponseHeadersAsync;

        await Task.WhenAll(Enumerable.Range(0, Notices)
            .Select(_ => venue.Venue.Execute(null, new Engine.SendNotice(["DL2"], null, new('x', 2000)))));
        await venue.Trade();
        await Streams.Until(() => venue.Venue.Streams.All.Count == 0);

        var read = 0UL;
        var failure =
            await Assert.ThrowsAsync<RpcException>(() => stalled.ResponseStream.Next(next => (read = next.Sequence) == 0));
        Assert.Equal(StatusCode.ResourceExhausted, failure.StatusCode);
        Assert.Contains("Ask again for the events after", failure.Status.Detail, StringComparison.Ordinal);
        Assert.InRange(read, 1UL, Notices / 2UL);
        using var resumed = venue["DL2"].PrivateStream.StreamEvents(new() { After = read });
        Assert.Equal(read + 1, (await resumed.ResponseStream.Next()).Sequence);
    }

    private static async Task<AsyncDuplexStreamingCall<SessionRequest, SessionResponse>> Quote(
        AsyncDuplexStreamingCall<SessionRequest, SessionResponse> session)
    {
        await session.RequestStream.WriteAsync(Streaming.Proposal());
        await session.ResponseStream.Next();
        return session;
    }
}
