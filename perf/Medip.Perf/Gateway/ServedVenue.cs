using System.Globalization;
using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Perf;

/// <summary>A real <c>medip serve</c>, open, with 40 benchmark bonds that 20 makers quote.</summary>
internal sealed class ServedVenue : IDisposable
{
    public const int Makers = 20;
    public const long Size = 10_000_000;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("medip-perf-");
    private readonly Dictionary<string, string> keys = [];
    private readonly VenueConnection operators;

    public ServedVenue()
    {
        var data = Path.Combine(Folder, "data");
        var key = Child.Run("medip.dll", "init", "--data", data).Trim();

        // The limit is still checked, but one stream here carries far more than any real participant's.
        Server = new("medip.dll", "serve", "--data", data, "--listen", "127.0.0.1:0", "--commands-per-second", "50000000");
        operators = new(Server.Address, key);
    }

    public static string[] Isins { get; } =
    [
        .. Enumerable.Range(0, 400).Select(n => string.Create(CultureInfo.InvariantCulture, $"PTPERF{n:D6}"))
            .Where(isin => Bonds.Isin.Problem(isin) is null),
    ];

    public static IEnumerable<Instrument> Instruments => Isins.Select(isin => new Instrument
    {
        Isin = isin,
        Description = isin,
        Type = InstrumentType.Ot,
        InstrumentClass = InstrumentClass.Benchmark,
        Coupon = "3",
        Maturity = DateOnly.FromDateTime(DateTime.UtcNow).AddYears(10).ToString("O", CultureInfo.InvariantCulture),
    });

    public Child Server { get; }

    public string Folder => folder.FullName;

    public static string Maker(int number) => $"MM{number}";

    /// <summary>Hundredths away from 100, as the API's text.</summary>
    public static string Quote(int ticks) => (100 + (ticks * 0.01m)).ToString(CultureInfo.InvariantCulture);

    public async Task Open()
    {
        var members = Enumerable.Range(0, Makers)
            .Select(maker => Member(Maker(maker), Role.Maker))
            .Append(Member("DL", Role.Dealer))
            .ToList();
        await operators.Admin.AddParticipantsAsync(new() { Participants = { members } });
        await operators.Admin.AddInstrumentsAsync(new() { Instruments = { Instruments } });
        await operators.Admin.MovePhaseAsync(new() { Phase = Phase.Open });
        foreach (var code in members.Select(member => member.Code))
        {
            keys[code] = (await operators.Admin.IssueKeyAsync(
                new() { Role = KeyRole.Participant, Participant = code, Name = "perf" })).Secret;
        }

        for (var maker = 0; maker < Makers; maker++)
        {
            using var desk = Connect(Maker(maker));
            var (bid, offer) = (Quote(-1 - (maker % 8)), Quote(1 + (maker % 8)));
            await Task.WhenAll(Isins.Select(isin =>
                desk.Trading.ProposeAsync(new()
                {
                    Isin = isin,
                    Bid = bid,
                    BidQuantity = 500 * Size,
                    Offer = offer,
                    OfferQuantity = 500 * Size,
                }).ResponseAsync));
        }
    }

    /// <summary>A connection of its own.</summary>
    public VenueConnection Connect(string participant) => new(Server.Address, keys[participant]);

    /// <summary>Measures while a subscriber reads every instrument and a dealer trades 50 times a second.</summary>
    public static async Task<T> InUse<T>(VenueConnection dealer, Func<Task<T>> measure)
    {
        using var stop = new CancellationTokenSource();
        using var prices = dealer.MarketData.Subscribe(new());
        await prices.ResponseStream.MoveNext();
        var background = Task.WhenAll(Watch(), Trade());
        var result = await measure();
        await stop.CancelAsync();
        await background;
        return result;

        async Task Watch()
        {
            while (await prices.ResponseStream.MoveNext() && !stop.IsCancellationRequested)
            {
            }
        }

        async Task Trade()
        {
            using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
            for (var i = 0; await timer.WaitForNextTickAsync() && !stop.IsCancellationRequested; i++)
            {
                var request = new AcceptRequest
                {
                    Id = Guid.NewGuid().ToString(),
                    Isin = Isins[i % Isins.Length],
                    Side = Side.Buy,
                    Quantity = Size,
                    Limit = Quote(9),
                };
                if ((await dealer.Trading.AcceptAsync(request)).Outcome.Acceptance?.Status != AcceptanceStatus.Filled)
                {
                    throw new InvalidDataException("The dealer's acceptance did not trade.");
                }
            }
        }
    }

    public void Dispose()
    {
        operators.Dispose();
        Server.Dispose();
        folder.Delete(recursive: true);
    }

    private static Participant Member(string code, Role role) => new()
    {
        Code = code,
        Name = code,
        OtRole = role,
        BtRole = Role.None,
        Country = "PT",
        Bic = "TSTAPT20",
        Depository = Depository.Euroclear,
        Account = "90001",
    };
}
