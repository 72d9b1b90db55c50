using System.Globalization;
using System.Security.Cryptography;
using Grpc.Core;
using Medip.Client;
using Medip.Journal;
using Medip.Primitives;
using Medip.Server;
using Medip.V1;
using Serilog.Core;

namespace Medip.Testing;

/// <summary>
/// etcd and two members, as real processes on loopback. The first member's directory holds a single-machine venue, open, with one
/// bond, a maker and two dealers; the second's is empty. Neither is started until asked.
/// </summary>
internal sealed class ClusterRig : IDisposable
{
    public const string Bond = "PTOTEAOE0005";
    public const string Maker = "MM1";
    public const string Operator = "operator";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("medip-cluster-");
    private readonly Dictionary<string, string> keys = [];
    private readonly Dictionary<string, VenueConnection> connections = [];
    private readonly ClientTls? tls;

    /// <param name="tls">How to call etcd and the members, if they are to serve TLS.</param>
    public ClusterRig(int etcdNodes, int leaseSeconds, ClientTls? tls = null, params string[] etcdArguments)
    {
        this.tls = tls;
        Etcd = new(folder.FullName, etcdNodes, tls, etcdArguments);
        Members = [NewMember("a"), NewMember("b")];

        VenueNode NewMember(string name) => new(PathTo(name), Daemon.FreeAddress(tls is null ? "http" : "https"), tls ?? new())
        {
            Settings =
            {
                ["MEDIP_ETCD"] = Daemon.Text(Etcd.Addresses),
                ["MEDIP_PEER_KEY"] = PeerKey,
                ["MEDIP_LEASE_SECONDS"] = leaseSeconds.ToString(CultureInfo.InvariantCulture),
            },
        };
    }

    public static string[] Dealers { get; } = ["DL1", "DL2"];

    public string PeerKey { get; } = RandomNumberGenerator.GetHexString(64);

    public EtcdNodes Etcd { get; }

    public VenueNode[] Members { get; }

    public VenueNode A => Members[0];

    public VenueNode B => Members[1];

    public VenueConnectionOptions ClientOptions => tls is null
        ? new()
        : new VenueConnectionOptions().WithAuthorities(tls.Authority!).WithClientCertificate(tls.Certificate!, tls.Key);

    /// <summary>With both members' addresses.</summary>
    public VenueConnection this[string who]
    {
        get
        {
            lock (connections)
            {
                return connections.TryGetValue(who, out var known)
                    ? known
                    : connections[who] = new(Members.Select(member => member.Address), keys[who], ClientOptions);
            }
        }
    }

    public string KeyOf(string who) => keys[who];

    public string PathTo(string name) => Path.Combine(folder.FullName, name);

    public VenueNode Other(VenueNode member) => Members.Single(other => other != member);

    /// <summary>To one member only, and patient with it.</summary>
    public VenueConnection Direct(VenueNode member, string who = Operator) =>
        new(member.Address, keys[who], ClientOptions with { SilenceTimeout = Until.Patience });

    /// <summary>Makes the single-machine venue.</summary>
    /// <param name="history">What it does before it is stopped, given each caller's connection.</param>
    public async Task Init(Func<Func<string, VenueConnection>, Task>? history = null)
    {
        // The members run on the wall clock, and midnight would close the market under them.
        var now = Instant.From(DateTimeOffset.UtcNow);
        var left = MarketTime.StartOf(MarketTime.DateOf(now).AddDays(1)) - now;
        await Task.Delay(left < TimeSpan.FromMinutes(2) ? left + TimeSpan.FromSeconds(1) : TimeSpan.Zero);

        using var venue = new Venue(new(A.Data), Logger.None);
        using var invoker = new DirectInvoker(venue, Logger.None);
        keys[Operator] = (await venue.IssueKey(null, KeyRoles.Operator, null, Operator)).Secret;
        using var operators = new VenueConnection(invoker, keys[Operator]);
        Participant[] participants =
            [NewParticipant(Maker, Role.Maker), .. Dealers.Select(code => NewParticipant(code, Role.Dealer))];
        await operators.Admin.AddParticipantsAsync(new() { Participants = { participants } });
        await operators.Admin.AddInstrumentsAsync(new() { Instruments = { NewBond() } });
        await operators.Admin.MovePhaseAsync(new() { Phase = Phase.Open });
        foreach (var participant in participants)
        {
            keys[participant.Code] = (await venue.IssueKey(null, KeyRoles.Participant, participant.Code, "desk")).Secret;
        }

        await (history?.Invoke(who => new(invoker, keys[who])) ?? Task.CompletedTask);
    }

    /// <summary>
    /// Starts whatever is not running, and gives the primary once the other member holds all that was committed.
    /// </summary>
    public async Task<VenueNode> Whole()
    {
        Etcd.Start();
        Array.ForEach(Members, member => member.Start());
        var wanted = (await Status("a primary", cluster => cluster.Epoch > 0)).LastRecord;
        await Status("a standby", cluster =>
            cluster.Members is [{ Role: ClusterRole.Primary }, { Role: ClusterRole.Standby } standby]
            && standby.Record >= wanted);
        await Until.True("both members to answer", async () => await A.IsServing() is { } first && await B.IsServing() == !first);
        return await Primary();
    }

    public Task<VenueNode> Primary() => Until.Found("a member to serve", async () =>
    {
        foreach (var member in Members.Where(member => member.IsRunning))
        {
            if (await member.IsServing() == true)
            {
                return member;
            }
        }

        return null;
    });

    public Task<GetClusterResponse> Status(string what, Func<GetClusterResponse, bool> holds) => Until.Found(what, async () =>
        await Try(() => new ClusterService.ClusterServiceClient(this[Operator].Invoker).GetClusterAsync(new())) is { } cluster
            && holds(cluster)
            ? cluster
            : null);

    /// <summary>Every trade in the primary's register.</summary>
    public async Task<List<Trade>> Register()
    {
        var trades = new List<Trade>();
        for (var more = true; more;)
        {
            var request = new ListTradesRequest { AfterTradeId = trades.LastOrDefault()?.TradeId ?? 0, PageSize = 5000 };
            var page = await Until.Found("the register", () => Try(() => this[Operator].Query.ListTradesAsync(request)));
            trades.AddRange(page.Trades);
            more = page.More;
        }

        return trades;
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[.. connections.Values, .. Members, Etcd])
        {
            part.Dispose();
        }

        folder.Delete(recursive: true);
    }

    /// <summary>Null while no member will answer.</summary>
    public static async Task<T?> Try<T>(Func<AsyncUnaryCall<T>> call)
        where T : class
    {
        try
        {
            return await call();
        }
        catch (RpcException away) when (away.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded
            || away.Status.DebugException is not null)
        {
            return null;
        }
    }

    private static Participant NewParticipant(string code, Role role) => new()
    {
        Code = code,
        Name = code,
        OtRole = role,
        BtRole = Role.None,
        Country = "PT",
        Bic = $"T{code[..2]}{(char)('A' + code[2] - '1')}PT20",
        Depository = Depository.Euroclear,
        Account = "9000" + code[2],
    };

    private static Instrument NewBond() => new()
    {
        Isin = Bond,
        Description = "OT 3%",
        Type = InstrumentType.Ot,
        InstrumentClass = InstrumentClass.Benchmark,
        Coupon = "3",
        Maturity = DateOnly.FromDateTime(DateTime.UtcNow).AddYears(10).ToString("O", CultureInfo.InvariantCulture),
    };
}
