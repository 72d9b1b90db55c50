using System.Globalization;
using Google.Protobuf;
using Medip.Client;
using Medip.Primitives;
using Medip.Server;
using Medip.Server.Imports;
using Medip.V1;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;

namespace Medip.Testing;

/// <summary>
/// A real venue with the sample bonds and participants, served over gRPC on loopback, on a clock that the test moves.
/// </summary>
internal sealed class TestVenue : IAsyncDisposable
{
    /// <summary>A benchmark OT, in which MM1 to MM5 are makers.</summary>
    public const string Bond = "PTOTEAOE0005";

    /// <summary>A benchmark BT, in which MM1 to MM3 and MM6 are makers.</summary>
    public const string Bill = "PTTESTBT0032";

    private readonly TempFolder folder = new();
    private readonly Dictionary<string, string> secrets = [];
    private readonly Dictionary<string, VenueConnection> connections = [];
    private readonly VenueOptions options;
    private ApiServer? server;
    private Listening listening = Listening.FreeLoopbackPort;

    private TestVenue(string time, Func<VenueOptions, VenueOptions>? configure, Serilog.ILogger? log)
    {
        Clock = new(Wall(time).Utc);

        // A loaded machine must not make a quiet session look dead.
        var usual = new VenueOptions(folder.PathTo("data"))
        {
            Clock = Clock,
            Limits = new() { HeartbeatTimeout = TimeSpan.FromMinutes(5) },
        };
        options = configure?.Invoke(usual) ?? usual;
        Log = log ?? Logger.None;
        Venue = Venue.Open(options, Log);
    }

    /// <summary>For a connection that must not take a loaded machine for a silent server.</summary>
    public static VenueConnectionOptions Patient { get; } =
        new() { SilenceTimeout = Streams.Patience, RetryTimeout = Streams.Patience };

    public FakeTimeProvider Clock { get; }

    public Serilog.ILogger Log { get; }

    public Venue Venue { get; private set; }

    public Uri Address => server!.Address;

    public string DataPath => options.DataPath;

    public VenueConnection Operator => this["operator"];

    /// <summary>By participant code, or "operator", "regulator" or "issuer".</summary>
    public VenueConnection this[string who] =>
        connections.TryGetValue(who, out var known) ? known : connections[who] = new(Address, secrets[who], Patient);

    /// <param name="time">Market time. The default is in the open phase of a Monday.</param>
    public static async Task<TestVenue> Start(
        string time = "2026-12-21T09:00:00", Func<VenueOptions, VenueOptions>? configure = null, Serilog.ILogger? log = null)
    {
        var test = new TestVenue(time, configure, log);
        foreach (var (kind, name) in new[]
        {
            (FileKind.Participants, "participants.csv"),
            (FileKind.Instruments, "instruments.csv"),
        })
        {
            var request = new ImportFileRequest
            {
                Kind = kind,
                Content = ByteString.CopyFrom(File.ReadAllBytes(Repository.PathTo("samples", name))),
            };
            Assert.Empty((await FileImport.Run(test.Venue, null, request, default)).Problems);
        }

        foreach (var role in new[] { KeyRoles.Operator, KeyRoles.Regulator, KeyRoles.Issuer })
        {
            var name = role.ToString().ToLowerInvariant();
            test.secrets[name] = (await test.Venue.IssueKey(null, role, null, name)).Secret;
        }

        foreach (var participant in test.Venue.View.Participants)
        {
            await test.IssueKeyTo(participant.Code);
        }

        await test.Serve();
        return test;
    }

    public static Instant Wall(string time) => MarketTime.At(DateTime.Parse(time, CultureInfo.InvariantCulture));

    public string SecretOf(string who) => secrets[who];

    public async Task IssueKeyTo(string participant) =>
        secrets[participant] = (await Venue.IssueKey(null, KeyRoles.Participant, participant, "desk")).Secret;

    /// <param name="time">A market date and time, or a time of today.</param>
    public Task At(string time)
    {
        Clock.SetUtcNow(
            Wall(time.Contains('T', StringComparison.Ordinal) ? time : $"{MarketTime.DateOf(Venue.Now):O}T{time}").Utc);
        return Venue.Advance();
    }

    /// <summary>Stops cleanly and starts again on the same directory and port.</summary>
    public async Task Restart(Action? whileDown = null)
    {
        await Stop();
        whileDown?.Invoke();
        Venue = Venue.Open(options, Log);
        await Serve();
    }

    public async Task<Outcome> Propose(string maker, string bid, string offer, long quantity = 10_000_000, string isin = Bond) =>
        (await this[maker].Trading.ProposeAsync(
            new() { Isin = isin, Bid = bid, BidQuantity = quantity, Offer = offer, OfferQuantity = quantity })).Outcome;

    public async Task<Outcome> Accept(
        string taker, string id, V1.Side side, string limit, long quantity = 10_000_000, string isin = Bond) =>
        (await this[taker].Trading.AcceptAsync(
            new() { Id = id, Isin = isin, Side = side, Quantity = quantity, Limit = limit })).Outcome;

    /// <summary>DL1 buys 10m of <see cref="Bond"/> from MM1.</summary>
    public async Task<Trade> Trade(string id = "a1")
    {
        await Propose("MM1", "93.10", "93.30");
        return Assert.Single((await Accept("DL1", id, V1.Side.Buy, "93.30")).Acceptance.Trades);
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        folder.Dispose();
    }

    private async Task Serve()
    {
        server = await ApiServer.Start(Venue, listening, Log);
        listening = new(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, Address.Port));
    }

    private async Task Stop()
    {
        foreach (var connection in connections.Values)
        {
            connection.Dispose();
        }

        connections.Clear();
        await (server?.DisposeAsync() ?? default);
        server = null;
        Venue.Dispose();
    }
}
