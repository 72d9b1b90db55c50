using System.Collections.Concurrent;
using System.Diagnostics;
using Medip.Client;
using Medip.V1;

namespace Medip.Testing;

/// <summary>How the clients' own record of their trades compares with a register.</summary>
/// <param name="Lost">Acknowledged, and not in the register with the same number and terms.</param>
/// <param name="Doubled">In the register, and more than the dealers were told of.</param>
internal readonly record struct Audit(int Acknowledged, int Lost, int Doubled);

/// <summary>
/// A maker that keeps requoting and dealers that keep trading, through <c>Medip.Client</c>, each with its own record.
/// </summary>
internal sealed class TradingLoad(ClusterRig rig) : IAsyncDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(15);
    private static readonly Quantity Size = Quantity.Millions(10);

    private readonly ConcurrentQueue<(Trade Trade, long Sent, long Answered)> acknowledged = new();
    private readonly ConcurrentQueue<StreamEventsResponse> events = new();
    private readonly CancellationTokenSource dealing = new();
    private readonly CancellationTokenSource running = new();
    private Task[] dealers = [];
    private Task[] others = [];

    public IEnumerable<Trade> Acknowledged => acknowledged.Select(entry => entry.Trade);

    /// <summary>The maker's private stream, from its start.</summary>
    public IReadOnlyCollection<StreamEventsResponse> MakersEvents => events;

    public static Proposal Quote(int turn = 0) =>
        new(ClusterRig.Bond, 99.90m, Size + Size, 100m + (turn % 3 * 0.01m), Size + Size);

    public static Acceptance Purchase() => new(ClusterRig.Bond, Side.Buy, Size, 100.05m);

    public async Task Start()
    {
        others = [rig[ClusterRig.Maker].MakeMarketAsync(Requote, running.Token), Listen()];
        dealers = [.. ClusterRig.Dealers.Select(dealer => Deal(rig[dealer]))];
        await Trades(10);
    }

    /// <summary>Waits for this many trades from acceptances that were first sent after now.</summary>
    public async Task Trades(int count)
    {
        var now = Stopwatch.GetTimestamp();
        Task? ended = null;
        await Until.True("more trades", () =>
            (ended = dealers.Concat(others).FirstOrDefault(task => task.IsFaulted)) is not null
            || acknowledged.Count(entry => entry.Sent > now) >= count);
        await (ended ?? Task.CompletedTask);
    }

    /// <summary>The longest time between two acknowledged trades, of which the later came after a moment.</summary>
    public TimeSpan LongestGapAfter(long timestamp)
    {
        var times = acknowledged.Select(entry => entry.Answered).Order().ToList();
        return times.Zip(times.Skip(1)).Where(pair => pair.Second > timestamp).Max(pair =>
            Stopwatch.GetElapsedTime(pair.First, pair.Second));
    }

    /// <summary>Stops dealing, once each dealer knows the outcome of all that it sent.</summary>
    public async Task Finish()
    {
        await dealing.CancelAsync();
        await Task.WhenAll(dealers).WaitAsync(Until.Patience);
    }

    public Audit Against(IReadOnlyCollection<Trade> register)
    {
        static object Terms(Trade trade) => (trade.TradeId, trade.Buyer, trade.Time, trade.Quantity, trade.Price, trade.Amount);
        var (told, registered) = (Acknowledged.Select(Terms).ToList(), register.Select(Terms).ToHashSet());
        var found = told.Distinct().Count(registered.Contains);
        return new(told.Count, told.Count - found, register.Count - found);
    }

    public async ValueTask DisposeAsync()
    {
        await dealing.CancelAsync();
        await running.CancelAsync();
        await Task.WhenAll([.. dealers, .. others]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        dealing.Dispose();
        running.Dispose();
    }

    private static async Task Requote(Client.MakerSession session, CancellationToken ended)
    {
        for (var turn = 0; ; turn++)
        {
            await session.ProposeAsync(Quote(turn));
            await Task.Delay(Pace / 3, ended);
        }
    }

    private async Task Listen()
    {
        await foreach (var next in rig[ClusterRig.Maker].ReadEventsAsync(0, running.Token))
        {
            events.Enqueue(next);
        }
    }

    private async Task Deal(VenueConnection venue)
    {
        while (!dealing.IsCancellationRequested)
        {
            var sent = Stopwatch.GetTimestamp();
            foreach (var trade in (await Outcome(venue, Purchase())).Trades)
            {
                acknowledged.Enqueue((trade, sent, Stopwatch.GetTimestamp()));
            }

            await Task.Delay(Pace, running.Token);
        }
    }

    private async Task<AcceptanceOutcome> Outcome(VenueConnection venue, Acceptance acceptance)
    {
        while (true)
        {
            try
            {
                return await venue.AcceptAsync(acceptance, running.Token);
            }
            catch (VenueException outage) when (outage is VenueUnavailableException or OutcomeUnknownException)
            {
                // The outage has outlasted the client's own retries. The same id still trades at most once.
            }
        }
    }
}
