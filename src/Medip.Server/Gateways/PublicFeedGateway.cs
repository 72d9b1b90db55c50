using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>The best prices for anyone (Art. 27.6). They come from the board, so the public never reaches the ring.</summary>
[Allow(KeyRoles.None, Anonymous = true)]
internal sealed class PublicFeedGateway(Venue venue) : V1.PublicFeedService.PublicFeedServiceBase
{
    private readonly AddressAllowances allowances = new(venue.Options.Limits.PublicCallsPerSecond);

    public override Task<V1.GetBestPricesResponse> GetBestPrices(V1.GetBestPricesRequest request, ServerCallContext context)
    {
        if (!venue.View.Rules.PublicFeed)
        {
            throw new RejectedException(Reason.ConditionNotMet, "The public feed is off. The setting public_feed turns it on.");
        }

        if (!allowances.TryUse(context))
        {
            var rate = venue.Options.Limits.PublicCallsPerSecond;
            throw new RejectedException(Reason.LimitReached, $"An address may call the public feed {rate} times a second.");
        }

        var (now, (view, boards)) = (venue.Now, venue.Prices.Read());
        var best = from listed in view.Instruments
                   let prices = boards[listed.Number].Prices(now)
                   let bid = prices.Bids.FirstOrDefault()
                   let offer = prices.Offers.FirstOrDefault()
                   where (bid ?? offer) is not null
                   select new V1.BestPrices
                   {
                       Isin = prices.Isin,
                       Description = listed.Instrument.Description,
                       Segment = (V1.Segment)listed.Instrument.Segment,
                       Bid = bid?.Quote ?? "",
                       BidQuantity = bid?.Quantity ?? 0,
                       Offer = offer?.Quote ?? "",
                       OfferQuantity = offer?.Quantity ?? 0,
                   };
        return Task.FromResult<V1.GetBestPricesResponse>(
            new() { Time = now.ToWire(), Phase = (V1.Phase)view.Phase, Instruments = { best } });
    }
}
