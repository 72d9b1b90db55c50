using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Testing;

/// <summary>A maker's three streams, all open, with a live proposal entered through its session.</summary>
internal sealed class Streaming(VenueConnection maker) : IDisposable
{
    private readonly AsyncDuplexStreamingCall<SessionRequest, SessionResponse> session = maker.Trading.Session();
    private readonly AsyncServerStreamingCall<SubscribeResponse> prices = maker.MarketData.Subscribe(new());
    private readonly AsyncServerStreamingCall<StreamEventsResponse> events = maker.PrivateStream.StreamEvents(new());

    public static async Task<Streaming> Open(VenueConnection maker)
    {
        var streams = new Streaming(maker);
        await streams.session.RequestStream.WriteAsync(Proposal());
        Assert.Null((await streams.session.ResponseStream.Next()).Outcomes[0].Rejection);
        await streams.prices.ResponseStream.Next();
        await streams.events.ResponseStream.Next();
        return streams;
    }

    public static SessionRequest Proposal() => new()
    {
        Commands =
        {
            new TradingCommand
            {
                Propose = new()
                {
                    Isin = TestVenue.Bond,
                    Bid = "93.10",
                    BidQuantity = 10_000_000,
                    Offer = "93.30",
                    OfferQuantity = 10_000_000,
                },
            },
        },
    };

    public async Task<IEnumerable<StatusCode>> Endings() =>
        (await Task.WhenAll(session.ResponseStream.Failure(), prices.ResponseStream.Failure(), events.ResponseStream.Failure()))
        .Select(status => status.StatusCode);

    public void Dispose()
    {
        session.Dispose();
        prices.Dispose();
        events.Dispose();
    }
}
