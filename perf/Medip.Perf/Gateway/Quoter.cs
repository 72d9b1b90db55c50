using System.Diagnostics;
using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Perf;

/// <summary>One maker's stream. The same code drives the venue and the bare echo.</summary>
internal static class Quoter
{
    private const int InFlight = 256;

    /// <summary>One proposal at a time, each sent when the last is answered.</summary>
    public static async Task<Latency> RoundTrips(VenueConnection desk, TimeSpan duration)
    {
        using var session = desk.Trading.Session();
        return await RoundTrips(session, duration);
    }

    /// <summary>The same on a stream that stays open, so that the maker's proposals are not suspended between laps.</summary>
    public static async Task<Latency> RoundTrips(
        AsyncDuplexStreamingCall<SessionRequest, SessionResponse> session, TimeSpan duration)
    {
        var (messages, times) = (Messages(proposalsEach: 1), Latency.Histogram());
        var lap = Stopwatch.StartNew();
        for (var i = 0; lap.Elapsed < duration; i++)
        {
            var start = Stopwatch.GetTimestamp();
            await session.RequestStream.WriteAsync(messages[i % messages.Length]);
            await session.ResponseStream.MoveNext();
            times.RecordValue(Stopwatch.GetTimestamp() - start);
            Taken(session.ResponseStream.Current);
        }

        return Latency.Of(times);
    }

    /// <summary>Acknowledged proposals a second, with many messages in flight.</summary>
    public static async Task<double> Rate(VenueConnection desk, int proposalsEach, TimeSpan duration)
    {
        var messages = Messages(proposalsEach);
        using var session = desk.Trading.Session();
        using var window = new SemaphoreSlim(InFlight);
        var lap = Stopwatch.StartNew();
        var (sending, taken) = (Task.Run(Send), 0L);
        while (await session.ResponseStream.MoveNext())
        {
            taken += Taken(session.ResponseStream.Current);
            window.Release();
        }

        await sending;
        return taken / lap.Elapsed.TotalSeconds;

        async Task Send()
        {
            for (var i = 0; lap.Elapsed < duration; i++)
            {
                await window.WaitAsync();
                await session.RequestStream.WriteAsync(messages[i % messages.Length]);
            }

            await session.RequestStream.CompleteAsync();
        }
    }

    public static int Taken(SessionResponse response)
    {
        for (var i = 0; i < response.Outcomes.Count; i++)
        {
            if (response.Outcomes[i].Rejection is { } rejection)
            {
                throw new InvalidDataException($"A proposal was rejected: {rejection.Message}");
            }
        }

        return response.Outcomes.Count;
    }

    // Every instrument in turn, each time at other prices.
    private static SessionRequest[] Messages(int proposalsEach)
    {
        var commands = from round in Enumerable.Range(0, 8)
                       from isin in ServedVenue.Isins
                       select new TradingCommand
                       {
                           Propose = new()
                           {
                               Isin = isin,
                               Bid = ServedVenue.Quote(-1 - round),
                               BidQuantity = ServedVenue.Size,
                               Offer = ServedVenue.Quote(8 - round),
                               OfferQuantity = ServedVenue.Size,
                           },
                       };
        return [.. commands.Chunk(proposalsEach).Select(chunk => new SessionRequest { Commands = { chunk } })];
    }
}
