using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Medip.V1;

namespace Medip.Client;

/// <summary>
/// A venue, called with one key. Make one and share it between threads; it connects when first used. Given a cluster's addresses,
/// it finds the primary and moves when that fails.
/// </summary>
/// <remarks>
/// Its methods retry and resume, and fail with a <see cref="VenueException"/>. Its generated clients reach every call of the API
/// and fail with an <see cref="RpcException"/>, which <see cref="Explain"/> reads. They try each address at most once, and go on
/// to the next only if the call just reads or was surely not received.
/// </remarks>
public sealed class VenueConnection : IDisposable
{
    private readonly List<GrpcChannel> channels = [];
    private readonly Routes routes;
    private readonly Acceptor acceptor;

    /// <summary>For addresses as <see cref="ParseAddresses"/> reads them.</summary>
    /// <exception cref="FormatException">An address cannot be read.</exception>
    public VenueConnection(string addresses, string key, VenueConnectionOptions? options = null)
        : this(ParseAddresses(addresses), key, options)
    {
    }

    /// <summary>For a single server, such as <c>http://127.0.0.1:7400</c>.</summary>
    public VenueConnection(Uri address, string key, VenueConnectionOptions? options = null)
        : this([address], key, options)
    {
    }

    /// <summary>For the servers of one venue, in the order in which to try them. The key is sent to no others.</summary>
    public VenueConnection(IEnumerable<Uri> addresses, string key, VenueConnectionOptions? options = null)
    {
        Uri[] all = [.. addresses.Distinct()];
        if (all.Length == 0 || !Array.TrueForAll(all, IsAddress))
        {
            throw new ArgumentException("Give one or more addresses such as https://venue.example:7400.", nameof(addresses));
        }

        var (authorization, settings) = (Authorization(key), Checked(options));
        channels.AddRange(all.Select(address => Channels.Open(address, settings)));
        routes =
            new([.. all.Zip(channels, (address, channel) => new Route(address, channel.Intercept(authorization)))], settings);
        (acceptor, Invoker) = (new(routes), new FailoverInvoker(routes));
    }

    /// <summary>For a channel or other invoker that you set up, and dispose, yourself.</summary>
    public VenueConnection(CallInvoker invoker, string key, VenueConnectionOptions? options = null)
    {
        Invoker = invoker.Intercept(Authorization(key));
        routes = new([new(null, Invoker)], Checked(options));
        acceptor = new(routes);
    }

    /// <summary>The server that the next call will try first; null with an invoker of your own.</summary>
    public Uri? Address => routes.Current.Address;

    /// <summary>For the generated client of any of the venue's services.</summary>
    public CallInvoker Invoker { get; }

    /// <summary>Proposals and acceptances as single calls. A proposal entered here stays live if you go away.</summary>
    public TradingService.TradingServiceClient Trading => new(Invoker);

    /// <summary>The caller's numbered events, without resumption.</summary>
    public PrivateStreamService.PrivateStreamServiceClient PrivateStream => new(Invoker);

    /// <summary>Anonymous prices, without reconnection.</summary>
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

    /// <summary>Listed futures.</summary>
    public FuturesService.FuturesServiceClient Futures => new(Invoker);

    /// <summary>Reads addresses separated by commas. One without a scheme, such as <c>127.0.0.1:7400</c>, is cleartext.</summary>
    /// <exception cref="FormatException">One is not an address.</exception>
    public static IReadOnlyList<Uri> ParseAddresses(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return [.. text.Split(',', StringSplitOptions.TrimEntries).Select(part =>
            Uri.TryCreate(
                part.Contains("://", StringComparison.Ordinal) ? part : "http://" + part, UriKind.Absolute, out var address)
            && IsAddress(address)
                ? address
                : throw new FormatException(
                    "Give an address such as https://venue.example:7400, or several separated by commas."))];
    }

    /// <summary>
    /// Trades at once. If no answer comes it is sent again under the same id, which the venue carries out only once, but never on
    /// a later trading date, when the id would be new. Cancelling stops the waiting, not a trade.
    /// </summary>
    /// <returns>What traded. Nothing trading is an outcome, not an error.</returns>
    /// <exception cref="VenueRejectedException">It was refused.</exception>
    /// <exception cref="VenueUnavailableException">
    /// It reached no venue within <see cref="VenueConnectionOptions.RetryTimeout"/>.
    /// </exception>
    /// <exception cref="OutcomeUnknownException">It may have traded. On the same date, sending it again tells.</exception>
    public Task<AcceptanceOutcome> AcceptAsync(Acceptance acceptance, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(acceptance);
        return acceptor.Accept(acceptance.ToRequest(), cancellationToken);
    }

    /// <summary>Opens one maker's session, which does not reconnect.</summary>
    /// <exception cref="VenueException">The key is refused, or no venue was reached in time.</exception>
    public Task<MakerSession> OpenSessionAsync(CancellationToken cancellationToken = default) =>
        OpenSession(routes.Options.RetryTimeout, cancellationToken);

    /// <summary>
    /// Runs <paramref name="quote"/> on a session, and again on a new one whenever that is lost, for as long as it takes. Each
    /// run starts with the last session's proposals suspended, or about to be, and must enter fresh prices.
    /// </summary>
    /// <param name="quote">
    /// Its token is cancelled when the session ends. If it returns or throws while the session lasts, so does this.
    /// </param>
    /// <param name="cancellationToken">Closes the session, which suspends its proposals.</param>
    /// <exception cref="VenueRejectedException">The key is refused or revoked.</exception>
    public async Task MakeMarketAsync(
        Func<MakerSession, CancellationToken, Task> quote, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(quote);
        while (true)
        {
            var session = await OpenSession(TimeSpan.MaxValue, cancellationToken).ConfigureAwait(false);
            await using (session.ConfigureAwait(false))
            {
                using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, session.Ended);
                try
                {
                    await quote(session, either.Token).ConfigureAwait(false);
                    if (!session.Ended.IsCancellationRequested)
                    {
                        return;
                    }
                }
                catch (Exception lost) when (session.Ended.IsCancellationRequested
                    && lost is OperationCanceledException or VenueException or RpcException)
                {
                    // The next session starts afresh.
                }
            }

            await Routes.Pause(1, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Subscribes to prices, and returns once the first snapshot has come.</summary>
    /// <param name="isins">If null or empty, all of the caller's segments.</param>
    /// <param name="interval">The least time between updates, up to a minute. If zero, the venue's default.</param>
    /// <param name="cancellationToken">Stops the opening. Dispose the book to end it.</param>
    /// <exception cref="VenueException">The key or an instrument is refused, or no venue was reached in time.</exception>
    public Task<LocalBook> OpenBookAsync(
        IEnumerable<string>? isins = null, TimeSpan interval = default, CancellationToken cancellationToken = default)
    {
        var request =
            new SubscribeRequest { Isins = { isins ?? [] }, IntervalMs = (int)Math.Ceiling(interval.TotalMilliseconds) };
        return LocalBook.Open(routes, request, acceptor.Learn, cancellationToken);
    }

    /// <summary>
    /// The caller's events after a position, without end. It reconnects for as long as it takes, with no gap and no repeat.
    /// </summary>
    /// <param name="after">
    /// The sequence number of the last event dealt with, or what <see cref="GetEventPositionAsync"/> gave.
    /// </param>
    /// <param name="cancellationToken">Ends the reading.</param>
    /// <exception cref="VenueRejectedException">The key is refused or revoked, or the position is past the end.</exception>
    public IAsyncEnumerable<StreamEventsResponse> ReadEventsAsync(ulong after, CancellationToken cancellationToken = default) =>
        EventReader.Read(routes, after, cancellationToken);

    /// <summary>The position just before today's first event, or before the next to happen.</summary>
    /// <exception cref="VenueException">The key is refused, or no venue was reached in time.</exception>
    public Task<ulong> GetEventPositionAsync(StreamStart start, CancellationToken cancellationToken = default) =>
        EventReader.Position(routes, start, cancellationToken);

    /// <summary>
    /// Reads the failure of a generated client's call: a rejection with its reason, no venue, or a venue that fell silent and may
    /// have carried out the call.
    /// </summary>
    public VenueException Explain(RpcException failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        var explained = routes.Explain(failure);
        return explained is VenueUnavailableException && !failure.WasNotTaken() ? routes.Unanswered(failure) : explained;
    }

    /// <summary>Closes the connections, and ends their calls and streams.</summary>
    public void Dispose() => channels.ForEach(channel => channel.Dispose());

    private static bool IsAddress(Uri address) =>
        address is { IsAbsoluteUri: true, Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" };

    private static Func<Metadata, Metadata> Authorization(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        var entry = key.Trim().All(letter => letter is > ' ' and <= '~')
            ? new Metadata.Entry("authorization", "Bearer " + key.Trim())
            : throw new ArgumentException("A key is one word that starts with medip_.", nameof(key));
        return metadata => [.. metadata, entry];
    }

    private static VenueConnectionOptions Checked(VenueConnectionOptions? options)
    {
        options ??= new();
        return options is { SilenceTimeout.TotalDays: > 0 and <= 1, CallTimeout.TotalDays: > 0 and <= 1 }
            && options.RetryTimeout >= TimeSpan.Zero
            ? options
            : throw new ArgumentOutOfRangeException(
                nameof(options), "A time-out must be above zero and at most a day; RetryTimeout may be zero.");
    }

    private async Task<MakerSession> OpenSession(TimeSpan patience, CancellationToken cancel) =>
        new(await routes.Try(route => SessionStream.Open(routes, route, cancel), patience, cancel).ConfigureAwait(false));
}
