using System.Globalization;
using Medip.Client;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Quotes around fair value, nearly always within its obligations, and agrees to most small acceptances.</summary>
internal sealed class SimulatedMaker(VenueConnection venue, IEnumerable<Listing> listings, FairValues fair, TimeSpan pause)
{
    private readonly TaskCompletionSource quoted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<Habit> habits = [.. listings.Select(Habit.For)];

    /// <summary>Its first proposals have been answered.</summary>
    public Task Quoted => quoted.Task;

    public Task Run(CancellationToken stop) => Task.WhenAll(venue.MakeMarketAsync(Quote, stop), Answer(stop));

    private async Task Quote(MakerSession session, CancellationToken ended)
    {
        var due = habits;
        while (true)
        {
            await session.ProposeManyAsync(due.Select(habit => habit.Around(fair.Of(habit.Listing.Instrument.Isin))));
            quoted.TrySetResult();
            await Task.Delay(pause, ended);
            due = habits.FindAll(_ => Random.Shared.Next(2) == 0);
        }
    }

    private async Task Answer(CancellationToken stop)
    {
        await foreach (var told in venue.ReadEventsAsync(0, stop))
        {
            // An answer that comes too late is refused, and needs nothing more.
            if (told.ConsentRequest?.RequestId is { } id)
            {
                _ = Random.Shared.Next(6) > 0
                    ? (await venue.Trading.ConfirmAsync(new() { RequestId = id }, cancellationToken: stop)).Outcome
                    : (await venue.Trading.DeclineAsync(new() { RequestId = id }, cancellationToken: stop)).Outcome;
            }
        }
    }

    /// <param name="Spread">In price steps.</param>
    private sealed record Habit(Listing Listing, decimal Step, int Spread, Quantity Size)
    {
        public static Habit For(Listing listing)
        {
            var step = Price.Parse(listing.PriceStep).Value;
            var years = DateOnly.Parse(listing.Instrument.Maturity, CultureInfo.InvariantCulture).Year - DemoClock.Date.Year;
            var spread = (listing.Segment == Segment.Bt ? 20 : 4 + (years * 3 / 2)) * Random.Shared.Next(80, 140) / 100;
            if (Price.TryParse(listing.ObligationSpread, out var hundredths))
            {
                // One in twenty-five is too wide, so that the obligations report has something to show.
                var widest = (int)(hundredths.Value * 0.01m / step);
                spread = Random.Shared.Next(25) == 0 ? widest + 1 : Math.Min(spread, widest);
            }

            var least = Math.Max(listing.ObligationQuantity, listing.MinimumQuantity);
            return new(listing, step, spread, new(least * Random.Shared.Next(1, 4)));
        }

        public Proposal Around(decimal value)
        {
            var low = (Math.Round((value / Step) - (Spread / 2m)) + Random.Shared.Next(-Spread / 8, (Spread / 8) + 1)) * Step;
            var high = low + (Spread * Step);
            var (bid, offer) = Listing.Segment == Segment.Bt ? (high, low) : (low, high);
            return new(Listing.Instrument.Isin, bid, Size, offer, Size);
        }
    }
}
