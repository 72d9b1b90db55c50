using System.Diagnostics.CodeAnalysis;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A maker's one proposal in a book, and its time towards the day's obligation.</summary>
internal struct Slot
{
    public Quote Bid;
    public Quote Offer;
    public QuotingClock Clock;

    /// <summary>The stream whose loss suspends the proposal; 0 if it came by a single call.</summary>
    public int Session;

    public ProposalStatus Status;

    /// <summary>Its maker must quote the instrument today. Derived, so no snapshot keeps it.</summary>
    public bool Obliged;

    public readonly Proposal Remaining => new(Bid.Price, Bid.Quantity, Offer.Price, Offer.Quantity);

    [UnscopedRef]
    public ref Quote On(Side side) => ref side == Side.Buy ? ref Bid : ref Offer;
}

/// <summary>One side of a proposal. With no quantity left it is used up.</summary>
internal struct Quote
{
    public Quantity Quantity;

    /// <summary>Its place in time: lower is older.</summary>
    public long Sequence;

    public Price Price;
}

internal enum ProposalStatus : byte
{
    None = 0,
    Live = 1,
    Suspended = 2,
}
