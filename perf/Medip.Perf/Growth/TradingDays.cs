using Grpc.Core;
using Medip.Bonds;
using Medip.Client;
using Medip.Engine;
using Medip.Primitives;
using Medip.Server;
using Serilog.Core;

namespace Medip.Perf;

/// <summary>Twenty makers who requote forty bonds over sessions, and five dealers who watch the prices and accept.</summary>
internal sealed class TradingDays(string data, Dictionary<string, string> keys)
{
    public const int CommandsPerRound = ServedVenue.Makers * ProposalsPerMessage;

    private const int ProposalsPerMessage = 200;
    private const int Dealers = 5;
    private const long Size = 10_000_000;

    private long acceptances;

    public static Instant First { get; } = MarketTime.At(new(2027, 1, 4), new(7, 0));

    public DateOnly Date { get; private set; } = MarketTime.DateOf(First);

    public static async Task<TradingDays> Create(string data)
    {
        using var venue = new Venue(new(data) { Clock = new Cli.SimulatedClock(First) }, Logger.None);
        Participant Member(string code, Role role) =>
            new(code, code, role, Role.None, "PT", "TSTAPT20", Depository.Euroclear, "90001");
        await venue.Execute(null, new AddParticipants(
        [
            .. Enumerable.Range(0, ServedVenue.Makers).Select(maker => Member(ServedVenue.Maker(maker), Role.Maker)),
            .. Enumerable.Range(0, Dealers).Select(dealer => Member($"DL{dealer}", Role.Dealer)),
        ]));
        var terms = new BondTerms(InstrumentType.OT, new(2036, 6, 15)) { Coupon = 3 };
        await venue.Execute(null, new AddInstruments(
            [.. ServedVenue.Isins.Select(isin => new Instrument(isin, isin, InstrumentClass.Benchmark, terms))]));

        var keys = new Dictionary<string, string>();
        foreach (var participant in venue.View.Participants)
        {
            keys[participant.Code] = (await venue.IssueKey(null, KeyRoles.Participant, participant.Code, "perf")).Secret;
        }

        return new(data, keys);
    }

    /// <summary>Spreads the commands, of which the trades are a part, evenly over some hours of today.</summary>
    /// <param name="andThen">Runs while every stream is still open.</param>
    public async Task Trade(ClockedProcess server, (int From, int To) hours, int commands, int trades, Func<Task>? andThen = null)
    {
        var patient = new VenueConnectionOptions { SilenceTimeout = TimeSpan.FromMinutes(5) };
        var desks = keys.Values.Select(key => new VenueConnection(server.Address, key, patient)).ToList();
        var (makers, dealers) = (desks[..ServedVenue.Makers], desks[ServedVenue.Makers..]);
        var readers = desks.Select(desk => Drain(desk.PrivateStream.StreamEvents(new() { Start = V1.StreamStart.Now })))
            .Concat(dealers.Select(desk => Drain(desk.MarketData.Subscribe(new() { IntervalMs = 100 })))).ToList();
        var sessions = makers.ConvertAll(desk => desk.Trading.Session());
        var messages = Enumerable.Range(0, 7).Select(Requotes).ToList();

        var rounds = commands / CommandsPerRound;
        for (var round = 0; round < rounds; round++)
        {
            server.SetClock(
                MarketTime.At(Date, new(hours.From, 0)) + (TimeSpan.FromHours(hours.To - hours.From) * round / rounds));
            await Task.WhenAll(sessions.Select((session, maker) => Send(session, messages[(round + maker) % messages.Count])));
            var due = (int)(((round + 1L) * trades / rounds) - ((long)round * trades / rounds));
            await Task.WhenAll(Enumerable.Range(0, due).Select(n => Accept(dealers[n % Dealers], ++acceptances)));
        }

        _ = readers.Exists(reader => reader.IsCompleted) ? throw new InvalidDataException("A stream ended early.") : 0;
        await (andThen?.Invoke() ?? Task.CompletedTask);
        desks.ForEach(desk => desk.Dispose());
        await Task.WhenAll(readers);
    }

    /// <summary>Closes the day, and gives the number of its instructions once they are in the outbox.</summary>
    public async Task<int> Close(ClockedProcess server)
    {
        server.SetClock(MarketTime.At(Date, new(19, 0)));
        var batch = Path.Combine(data, "outbox", $"{Date:O}-00001");
        while (!Directory.Exists(batch) || !File.Exists(Path.Combine(data, "reports", $"{Date:O}", "obligations.csv")))
        {
            // Also finds out if the server has died.
            server.SetClock(MarketTime.At(Date, new(19, 0)));
            await Task.Delay(100);
        }

        var instructions = Directory.EnumerateFiles(batch, "*.fin").Count();
        Date = TargetCalendar.AddTradingDays(Date, 1);
        return instructions;
    }

    private static V1.SessionRequest Requotes(int variant) => new()
    {
        Commands =
        {
            from n in Enumerable.Range(0, ProposalsPerMessage)
            let ticks = 1 + ((n + variant) % 7)
            select new V1.TradingCommand
            {
                Propose = new()
                {
                    Isin = ServedVenue.Isins[n % ServedVenue.Isins.Length],
                    Bid = ServedVenue.Quote(-ticks),
                    BidQuantity = Size,
                    Offer = ServedVenue.Quote(ticks),
                    OfferQuantity = Size,
                },
            },
        },
    };

    private static async Task Send(
        AsyncDuplexStreamingCall<V1.SessionRequest, V1.SessionResponse> session, V1.SessionRequest message)
    {
        await session.RequestStream.WriteAsync(message);
        if (!await session.ResponseStream.MoveNext()
            || session.ResponseStream.Current.Outcomes.Any(outcome => outcome.Rejection is not null))
        {
            throw new InvalidDataException("A proposal was not taken.");
        }
    }

    // Each uses up one side of a proposal.
    private static async Task Accept(VenueConnection dealer, long number)
    {
        var isin = ServedVenue.Isins[number % ServedVenue.Isins.Length];
        var request = new V1.AcceptRequest
        {
            Id = $"acceptance-{number}",
            Isin = isin,
            Side = V1.Side.Buy,
            Quantity = Size,
            Limit = ServedVenue.Quote(9),
        };
        if ((await dealer.Trading.AcceptAsync(request)).Outcome.Acceptance?.Trades.Count != 1)
        {
            throw new InvalidDataException("An acceptance did not trade.");
        }
    }

    private static async Task Drain<T>(AsyncServerStreamingCall<T> call)
        where T : class
    {
        try
        {
            while (await call.ResponseStream.MoveNext())
            {
            }
        }
        catch (RpcException)
        {
            // Its connection was closed, or the server killed. Trade notices if that was too early.
        }
    }
}
