using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The proposals in one instrument, by price and then time (Art. 18.5). A new proposal overwrites its maker's slot.
/// </summary>
internal sealed class Book(int number, Instrument instrument)
{
    // A lower yield is a higher price, so a bill's ranks run the other way.
    private readonly int direction = instrument.Segment == Segment.BT ? -1 : 1;

    private Slot[] slots = [];
    private Ranks ranks = new();
    private TradingTerms terms;

    /// <summary>Its place in listing order, by which the journal and the events name it. Never reused.</summary>
    public int Number => number;

    public Segment Segment { get; } = instrument.Segment;

    public Instrument Instrument { get; set; } = instrument;

    /// <summary>What the rules make of the instrument today.</summary>
    public ref TradingTerms Terms => ref terms;

    /// <summary>The last <see cref="Quote.Sequence"/> given out.</summary>
    public long Sequence { get; set; }

    public ReadOnlySpan<Slot> Slots => slots;

    public bool IsCrossed => (long)ranks.BestBid + ranks.BestOffer >= 0;

    public Price? BestBid => ranks.BestBid == Ranks.Empty ? null : new(ranks.BestBid * direction);

    public Price? BestOffer => ranks.BestOffer == Ranks.Empty ? null : new(-ranks.BestOffer * direction);

    public ref Slot this[int slot] => ref slots[slot];

    /// <summary>From bid to offer, in millionths of a per cent; positive when the bid is below the offer in price.</summary>
    public int Spread(Price bid, Price offer) => (offer.Millionths - bid.Millionths) * direction;

    public void Reserve(int makers)
    {
        Array.Resize(ref slots, Math.Max(makers, slots.Length));
        ranks.Reserve(makers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(int maker, in Proposal proposal)
    {
        ref var slot = ref slots[maker];
        Show(maker, proposal);
        Replace(ref slot.Bid, proposal.Bid, proposal.BidQuantity, slot.Status);
        Replace(ref slot.Offer, proposal.Offer, proposal.OfferQuantity, slot.Status);
        slot.Status = ProposalStatus.Live;
    }

    /// <summary>Takes the proposal out of the book, keeping what remains of it.</summary>
    public void Suspend(int maker)
    {
        slots[maker].Status = ProposalStatus.Suspended;
        ranks.Set(maker, Ranks.Empty, Ranks.Empty);
    }

    public void Withdraw(int maker)
    {
        Suspend(maker);
        ref var slot = ref slots[maker];
        (slot.Bid, slot.Offer, slot.Status) = (default, default, ProposalStatus.None);
    }

    /// <summary>Trades part of a side, which keeps its place (Art. 21.2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(int maker, Side side, Quantity quantity)
    {
        ref var slot = ref slots[maker];
        ref var quote = ref slot.On(side);
        quote.Quantity -= quantity;
        if (quote.Quantity.IsZero)
        {
            Show(maker, slot.Remaining);
            if ((slot.Bid.Quantity.Euros | slot.Offer.Quantity.Euros) == 0)
            {
                slot.Status = ProposalStatus.None;
            }
        }
    }

    /// <summary>The slot that is first in line on a side that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(Side side) => ranks.Oldest(slots, side);

    /// <summary>
    /// The slot that is first in line at the limit or better, passing over one; or <see cref="Member.NoSlot"/>.
    /// </summary>
    public int First(Side side, Price limit, int except)
    {
        if (except == Member.NoSlot)
        {
            return ranks.Best(side) >= Rank(side, limit) ? First(side) : Member.NoSlot;
        }

        var own = ranks[except];
        ranks.Set(except, Ranks.Empty, Ranks.Empty);
        var first = First(side, limit, Member.NoSlot);
        ranks.Set(except, own.Bid, own.Offer);
        return first;
    }

    public void Restore(int maker, in Slot slot)
    {
        slots[maker] = slot;
        if (slot.Status == ProposalStatus.Live)
        {
            Show(maker, slot.Remaining);
        }
    }

    // A side keeps its place only at the same price and for no more than remained.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Replace(ref Quote quote, Price price, Quantity quantity, ProposalStatus was)
    {
        if (quote.Price.Millionths != price.Millionths || quantity > quote.Quantity || was != ProposalStatus.Live)
        {
            quote.Sequence = ++Sequence;
        }

        quote.Price = price;
        quote.Quantity = quantity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Show(int maker, in Proposal left) => ranks.Set(
        maker,
        left.BidQuantity.IsZero ? Ranks.Empty : Rank(Side.Buy, left.Bid),
        left.OfferQuantity.IsZero ? Ranks.Empty : Rank(Side.Sell, left.Offer));

    private int Rank(Side side, Price price) => price.Millionths * (side == Side.Buy ? direction : -direction);
}
