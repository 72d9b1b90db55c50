using System.Diagnostics;
using System.Runtime.InteropServices;
using Grpc.Core;
using Medip.V1;

namespace Medip.Perf;

/// <summary>
/// Twenty makers and fifty subscribers to every instrument, at a fixed offered rate. Each time is taken from when the proposal
/// was due to be sent, so a stall counts against every proposal that it delays.
/// </summary>
internal sealed class Crowd
{
    private const int Subscribers = 50;
    private const int PerSecond = 1000;
    private const int WarmUp = 5 * PerSecond;
    private const int Proposals = WarmUp + (20 * PerSecond);

    // A proposal's bid is alone at its price and its size gives its turn, so a subscriber can tell which proposal it sees.
    private const long SizeStep = 100_000;
    private static readonly int Slots = ServedVenue.Makers * ServedVenue.Isins.Length;

    private readonly HdrHistogram.LongConcurrentHistogram acknowledged = Latency.Histogram();
    private readonly HdrHistogram.LongConcurrentHistogram seen = Latency.Histogram();
    private long start;

    public static async Task Run(ServedVenue venue)
    {
        var crowd = new Crowd();
        var desks = Enumerable.Range(0, ServedVenue.Makers + Subscribers)
            .Select(i => venue.Connect(ServedVenue.Maker(i % ServedVenue.Makers)))
            .ToList();
        var sessions = desks.Take(ServedVenue.Makers).Select(desk => desk.Trading.Session()).ToList();
        var subscriptions = desks.Skip(ServedVenue.Makers)
            .Select(desk => desk.MarketData.Subscribe(new()).ResponseStream)
            .ToList();
        await Task.WhenAll(subscriptions.Select(updates => updates.MoveNext()));

        crowd.start = Stopwatch.GetTimestamp();
        var readers = Task.WhenAll(
            sessions.Select(session => crowd.ReadAnswers(session.ResponseStream)).Concat(subscriptions.Select(crowd.Watch)));
        await Task.Factory.StartNew(() => crowd.Send(sessions), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await readers;
        desks.ForEach(desk => desk.Dispose());

        Console.WriteLine($"{ServedVenue.Makers} makers and {Subscribers} subscribers, at {PerSecond:N0} proposals/s:");
        Console.WriteLine($"{"  to the acknowledgement",-32}{Latency.Of(crowd.acknowledged)}");
        Console.WriteLine($"{"  to a subscriber",-32}{Latency.Of(crowd.seen)}");
    }

    // Thread.Sleep counts in milliseconds, which would be most of what is measured.
    [DllImport("libc", EntryPoint = "usleep")]
    private static extern int Sleep(uint microseconds);

    private long Due(long proposal) => start + (proposal * Stopwatch.Frequency / PerSecond);

    private void Record(HdrHistogram.HistogramBase times, long proposal)
    {
        if (proposal >= WarmUp)
        {
            times.RecordValue(Stopwatch.GetTimestamp() - Due(proposal));
        }
    }

    private void Send(List<AsyncDuplexStreamingCall<SessionRequest, SessionResponse>> sessions)
    {
        for (var n = 0; n < Proposals; n++)
        {
            var (instrument, maker) = (n % ServedVenue.Isins.Length, (n + (n / ServedVenue.Isins.Length)) % ServedVenue.Makers);
            var proposal = new ProposeRequest
            {
                Isin = ServedVenue.Isins[instrument],
                Bid = ServedVenue.Quote(-10 - maker),
                BidQuantity = ServedVenue.Size + (n / Slots * SizeStep),
                Offer = ServedVenue.Quote(1),
                OfferQuantity = ServedVenue.Size,
            };
            while (Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), Due(n)) is { Ticks: > 0 } wait)
            {
                _ = Sleep((uint)wait.TotalMicroseconds);
            }

            sessions[maker].RequestStream.WriteAsync(
                new() { Tag = (ulong)n, Commands = { new TradingCommand { Propose = proposal } } }).Wait();
        }

        // The last proposals must reach the subscribers before the sessions' end suspends them.
        Thread.Sleep(500);
        sessions.ForEach(session => session.RequestStream.CompleteAsync().Wait());
    }

    private async Task ReadAnswers(IAsyncStreamReader<SessionResponse> answers)
    {
        while (await answers.MoveNext())
        {
            Quoter.Taken(answers.Current);
            Record(acknowledged, (long)answers.Current.Tag);
        }
    }

    private async Task Watch(IAsyncStreamReader<SubscribeResponse> updates)
    {
        var instruments = ServedVenue.Isins.Index().ToDictionary(isin => isin.Item, isin => isin.Index);
        var makers = Enumerable.Range(0, ServedVenue.Makers).ToDictionary(maker => ServedVenue.Quote(-10 - maker));
        var sizes = new long[instruments.Count, makers.Count];
        for (var unseen = Proposals;
            unseen > 0 && Stopwatch.GetTimestamp() < Due(Proposals + (2 * PerSecond)) && await updates.MoveNext();)
        {
            foreach (var prices in updates.Current.Instruments)
            {
                var instrument = instruments[prices.Isin];
                foreach (var level in prices.Bids)
                {
                    if (makers.TryGetValue(level.Quote, out var maker) && sizes[instrument, maker] != level.Quantity)
                    {
                        sizes[instrument, maker] = level.Quantity;
                        var sweep = (((maker - instrument) % makers.Count) + makers.Count) % makers.Count;
                        Record(
                            seen,
                            ((level.Quantity - ServedVenue.Size) / SizeStep * Slots) + (sweep * instruments.Count) + instrument);
                        unseen--;
                    }
                }
            }
        }
    }
}
