using System.Diagnostics;
using System.Runtime.CompilerServices;
using Medip.Client;
using Medip.Server;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The demo at one moment.</summary>
/// <param name="Status">Never older than the trades, as the market's own may be.</param>
/// <param name="Share">How much of the day has gone, from 0 to 1.</param>
/// <param name="Trades">All so far, oldest first.</param>
internal sealed record DemoMoment(MarketStatus Status, double Share, BookSnapshot Market, IReadOnlyList<Trade> Trades);

/// <summary>Lets the clock run through the day, watching it with a key that sees everything, and closes it.</summary>
internal sealed class DemoDay(Venue venue, DemoClock clock, VenueConnection observer)
{
    private static readonly TimeSpan WaitForATrade = TimeSpan.FromSeconds(30);

    private readonly List<Trade> trades = [];

    /// <summary>The last moment is of the closed market.</summary>
    /// <param name="closeNow">Closes the day early.</param>
    public async IAsyncEnumerable<DemoMoment> Moments([EnumeratorCancellation] CancellationToken closeNow)
    {
        var frame = TimeSpan.FromSeconds(Math.Min(0.2, clock.Length.TotalSeconds / 50));
        var elapsed = Stopwatch.StartNew();
        await using var book = await observer.OpenBookAsync(interval: frame, cancellationToken: CancellationToken.None);
        while (clock.Share < 1 && !closeNow.IsCancellationRequested)
        {
            yield return await Look(book);
            clock.Allow(mayClose: trades.Count > 0 || elapsed.Elapsed > clock.Length + WaitForATrade);
            await Task.Delay(frame, closeNow).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // The day is being cut short, or a visitor has held it open.
        await venue.Advance();
        if (venue.View.Phase != Engine.Phase.Closed)
        {
            await venue.Execute(null, new Engine.MovePhase(Engine.Phase.Closed));
        }

        await venue.PostTrade.Filed(CancellationToken.None);
        yield return await Look(book);
    }

    private async Task<DemoMoment> Look(LocalBook book)
    {
        await venue.Advance();
        trades.AddRange(
            await DealerCommands.All(observer, new() { AfterTradeId = trades is [.., var last] ? last.TradeId : 0 }, default));
        return new((await observer.Query.GetStatusAsync(new())).Status, clock.Share, book.Current, trades);
    }
}
