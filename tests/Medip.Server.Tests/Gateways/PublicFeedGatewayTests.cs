using Grpc.Core;
using Grpc.Net.Client;
using Medip.V1;

namespace Medip.Server.Tests;

public sealed class PublicFeedGatewayTests
{
    [Fact]
    public async Task Once_enabled_it_gives_anyone_the_best_prices_but_none_in_the_pre_market()
    {
        await using var venue = await Start("2026-12-21T07:45", callsPerSecond: 1000);
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Propose("MM2", "93.10", "93.40", 5_000_000);
        using var channel = GrpcChannel.ForAddress(venue.Address);
        var feed = new PublicFeedService.PublicFeedServiceClient(channel);
        Assert.Equal("condition_not_met", await feed.GetBestPricesAsync(new()).Reason());

        await Enable(venue);
        Assert.Empty((await feed.GetBestPricesAsync(new())).Instruments);
        await venue.At("08:00");

        var expected = new BestPrices
        {
            Isin = TestVenue.Bond,
            Description = "OT 3% 15Jun2035",
            Segment = Segment.Ot,
            Bid = "93.10",
            BidQuantity = 15_000_000,
            Offer = "93.30",
            OfferQuantity = 10_000_000,
        };
        Assert.Equal([expected], (await feed.GetBestPricesAsync(new())).Instruments);
    }

    [Fact]
    public async Task An_address_past_its_rate_is_refused_and_keyed_calls_go_on()
    {
        await using var venue = await Start("2026-12-21T09:00", callsPerSecond: 1);
        await Enable(venue);
        await venue.Restart();
        var feed = venue["DL1"].PublicFeed;
        await feed.GetBestPricesAsync(new());

        var refused = await Assert.ThrowsAsync<RpcException>(async () =>
        {
            for (var call = 0; call < 100; call++)
            {
                await feed.GetBestPricesAsync(new());
            }
        });

        Assert.Equal(StatusCode.ResourceExhausted, refused.StatusCode);
        Assert.Equal(1, (await venue.Trade()).TradeId);
    }

    private static Task<TestVenue> Start(string time, int callsPerSecond) =>
        TestVenue.Start(time, usual => usual with { Limits = usual.Limits with { PublicCallsPerSecond = callsPerSecond } });

    private static async Task Enable(TestVenue venue) => await venue.Operator.Admin.ChangeRulebookAsync(
        new() { Change = new() { Settings = { ["public_feed"] = "true" } }, WaiveNotice = true });
}
