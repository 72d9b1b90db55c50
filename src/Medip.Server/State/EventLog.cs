using System.Numerics;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Holds the events of the batch in hand until it is durable, numbers its facts, and keeps the running hash.</summary>
internal sealed class EventLog(VenueState state) : IMarketListener
{
    /// <summary>Over every event and outcome since the venue began. A replay that gives another hash has diverged.</summary>
    public ulong Hash { get; set; }

    public long LastFact { get; set; }

    public List<Fact> Facts { get; } = [];

    public List<ProposalChange> Changes { get; } = [];

    public void ProposalChanged(in ProposalChange change)
    {
        var (bid, bidQuantity, offer, offerQuantity) = change.Remaining;
        Mix(((long)change.Instrument << 32) | ((long)change.Maker << 16) | ((long)change.Cause << 8) | (long)change.Status);
        Mix(((long)bid.Millionths << 32) | (uint)offer.Millionths);
        Mix((bidQuantity.Euros * 31) + offerQuantity.Euros);
        Changes.Add(change);

        // Requotes are nearly all of a day's events. Their acknowledgement tells the maker, and the journal keeps them.
        if (change.Cause != ProposalCause.Replaced)
        {
            Recorded(state.Market.Proposals.Describe(change));
        }
    }

    public void Traded(in Trade trade, in AcceptanceId acceptance)
    {
        Mix(((long)trade.Instrument << 32) | ((long)trade.Buyer << 16) | (uint)trade.Seller);
        Mix((trade.Id << 32) | (uint)trade.Price.Millionths);
        Mix(trade.Quantity.Euros);
        Mix(trade.Time.Microseconds);
        Recorded(state.Market.Trades.Describe(trade, acceptance));
    }

    public void Recorded(Fact fact)
    {
        Mix(++LastFact);
        Mix(fact.Fingerprint());
        Facts.Add(fact);
    }

    public void Mix(long value) => Hash = BitOperations.RotateLeft((Hash ^ (ulong)value) * 0x9E3779B97F4A7C15, 29) + 1;

    public void Clear()
    {
        Facts.Clear();
        Changes.Clear();
    }
}
