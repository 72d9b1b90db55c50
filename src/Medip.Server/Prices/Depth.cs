using Google.Protobuf.Collections;
using Medip.Engine;

namespace Medip.Server;

/// <summary>Sorts an instrument's live proposals into anonymous price levels.</summary>
internal sealed class Depth
{
    private const int LabelsKept = 2048;

    // A yield takes far longer to work out than all the rest, and the same few prices come back all day.
    private readonly Dictionary<Price, (string Quote, string Equivalent)> labels = [];
    private readonly List<(int Rank, long Quantity)> side = [];
    private ListedInstrument? labelled;

    public void Fill(V1.InstrumentPrices prices, ListedInstrument listed, Proposal[] live)
    {
        if (!ReferenceEquals(labelled, listed) || labels.Count > LabelsKept)
        {
            labels.Clear();
            labelled = listed;
        }

        var direction = listed.Instrument.Segment == Segment.BT ? -1 : 1;
        Fill(prices.Bids, listed, live, -direction, proposal => (proposal.Bid, proposal.BidQuantity));
        Fill(prices.Offers, listed, live, direction, proposal => (proposal.Offer, proposal.OfferQuantity));
    }

    // The sign makes the best price the lowest rank.
    private void Fill(
        RepeatedField<V1.PriceLevel> levels,
        ListedInstrument listed,
        Proposal[] live,
        int sign,
        Func<Proposal, (Price, Quantity)> pick)
    {
        side.Clear();
        foreach (var proposal in live)
        {
            if (pick(proposal) is (var price, { IsZero: false } quantity))
            {
                side.Add((price.Millionths * sign, quantity.Euros));
            }
        }

        side.Sort();
        for (var i = 0; i < side.Count; i++)
        {
            if (i == 0 || side[i].Rank != side[i - 1].Rank)
            {
                var (quote, equivalent) = Label(listed, new(side[i].Rank * sign));
                levels.Add(new V1.PriceLevel { Quote = quote, Equivalent = equivalent });
            }

            levels[^1].Quantity += side[i].Quantity;
            levels[^1].Proposals++;
        }
    }

    private (string Quote, string Equivalent) Label(ListedInstrument listed, Price price)
    {
        if (!labels.TryGetValue(price, out var label))
        {
            var (clean, yield) = Quotes.PriceAndYield(listed.Instrument.Terms, listed.Terms.SettlementDate, price.PerCent);
            labels[price] = label = listed.Instrument.Segment == Segment.BT ? (yield, clean) : (clean, yield);
        }

        return label;
    }
}
