using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Medip.V1;

namespace Medip.Client;

/// <summary>The venue's services, called with one key.</summary>
public sealed class VenueConnection : IDisposable
{
    private readonly GrpcChannel? channel;

    /// <summary>Connects to a venue at an address such as <c>http://127.0.0.1:7400</c>.</summary>
    public VenueConnection(Uri address, string key, HttpMessageHandler? handler = null)
        : this(GrpcChannel.ForAddress(address, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = 64 << 20 }), key)
    {
    }

    /// <summary>Calls through an invoker that the caller owns.</summary>
    public VenueConnection(CallInvoker invoker, string key)
    {
        var authorization = "Bearer " + key;
        Invoker = invoker.Intercept(metadata => [.. metadata, new("authorization", authorization)]);
    }

    private VenueConnection(GrpcChannel channel, string key)
        : this(channel.CreateCallInvoker(), key) => this.channel = channel;

    /// <summary>For the generated client of any of the venue's services.</summary>
    public CallInvoker Invoker { get; }

    /// <summary>Proposals and acceptances.</summary>
    public TradingService.TradingServiceClient Trading => new(Invoker);

    /// <summary>The caller's numbered events.</summary>
    public PrivateStreamService.PrivateStreamServiceClient PrivateStream => new(Invoker);

    /// <summary>Anonymous prices.</summary>
    public MarketDataService.MarketDataServiceClient MarketData => new(Invoker);

    /// <summary>Directories, trades, obligations and reports.</summary>
    public QueryService.QueryServiceClient Query => new(Invoker);

    /// <summary>Running the market.</summary>
    public AdminService.AdminServiceClient Admin => new(Invoker);

    /// <summary>Assignments, waivers and holidays.</summary>
    public ObligationService.ObligationServiceClient Obligations => new(Invoker);

    /// <summary>Joining, changing and leaving the market.</summary>
    public MembershipService.MembershipServiceClient Membership => new(Invoker);

    /// <summary>Decisions about instruments.</summary>
    public ListingService.ListingServiceClient Listings => new(Invoker);

    /// <summary>Cases, sanctions and late payments.</summary>
    public SupervisionService.SupervisionServiceClient Supervision => new(Invoker);

    /// <summary>Cancelling a trade at a party's request.</summary>
    public CancellationService.CancellationServiceClient Cancellation => new(Invoker);

    /// <summary>Cancelling the trades of a major failure.</summary>
    public MajorFailureService.MajorFailureServiceClient MajorFailure => new(Invoker);

    /// <summary>Notices, messages and the anomalous mark.</summary>
    public InformationService.InformationServiceClient Information => new(Invoker);

    /// <summary>Limits and kill switches.</summary>
    public ControlService.ControlServiceClient Control => new(Invoker);

    /// <summary>Best prices for the public, whatever the key.</summary>
    public PublicFeedService.PublicFeedServiceClient PublicFeed => new(Invoker);

    /// <summary>Closes the connection and ends its streams.</summary>
    public void Dispose() => channel?.Dispose();
}
