using Medip.Client;
using Medip.V1;

namespace Medip.Cli;

/// <summary>
/// Now and then hits or lifts a best price, most often a benchmark's, and sometimes for a size that needs consent.
/// </summary>
internal sealed class SimulatedDealer(VenueConnection venue, IEnumerable<Listing> listings, TimeSpan pause)
{
    private readonly Listing[] interests =
        [.. listings.SelectMany(
            listing => Enumerable.Repeat(listing, listing.Instrument.InstrumentClass == InstrumentClass.Benchmark ? 4 : 1))];

    public async Task Run(CancellationToken stop)
    {
        await using var book = await venue.OpenBookAsync(interval: TimeSpan.FromMilliseconds(100), cancellationToken: stop);
        while (true)
        {
            await Task.Delay(pause * (2 * Random.Shared.NextDouble()), stop);
            var (listing, buys) = (interests[Random.Shared.Next(interests.Length)], Random.Shared.Next(2) == 0);
            if (book.Current is not { IsStale: false } market || market.Find(listing.Instrument.Isin) is not { } prices
                || (buys ? prices.Offers : prices.Bids).Take(2).LastOrDefault() is not { } limit)
            {
                continue;
            }

            var size = Random.Shared.Next(10) == 0
                ? Quantity.Millions(1)
                : new(listing.MinimumQuantity * Random.Shared.Next(1, 4));
            try
            {
                await venue.AcceptAsync(new(prices.Isin, buys ? Side.Buy : Side.Sell, size, limit.Price), stop);
            }
            catch (VenueRejectedException)
            {
                // The market has just closed, or a visitor has halted it.
            }
        }
    }
}
