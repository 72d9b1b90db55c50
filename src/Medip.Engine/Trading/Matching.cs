using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// Makes trades: best price first, oldest first, each at the price of the side that was there before (Art. 22).
/// </summary>
internal sealed class Matching(Market market)
{
    public static Side Opposite(Side side) => (Side)((int)Side.Buy + (int)Side.Sell - (int)side);

    /// <summary>
    /// Matches proposals with each other until the book is no longer crossed (Art. 22.3). This serves both the start of the
    /// open phase and a proposal entered during it, which is the later side of every match that it causes.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Most proposals do not trade, and their path stays short without it.
    public void Uncross(Book book)
    {
        while (book.IsCrossed)
        {
            var (bidder, offerer) = (book.First(Side.Buy), book.First(Side.Sell));
            var quantity = Quantity.Min(book[bidder].Bid.Quantity, book[offerer].Offer.Quantity);
            var (later, side, earlier) = book[bidder].Bid.Sequence > book[offerer].Offer.Sequence
                ? (bidder, Side.Buy, offerer)
                : (offerer, Side.Sell, bidder);

            var aggressor = market.Members.InSlot(later);
            Fill(book, aggressor, side, earlier, quantity, TradeOrigin.Proposals, default);
            book.Take(later, side, quantity);
            market.Proposals.Changed(aggressor, book, ProposalCause.Filled);
        }
    }

    /// <summary>
    /// Trades an acceptance up to and including its limit (Art. 22.1-22.2), passing over the taker's own proposal.
    /// </summary>
    public void Sweep(Book book, Member taker, in Acceptance acceptance)
    {
        var against = Opposite(acceptance.Side);
        var left = acceptance.Quantity;
        while (!left.IsZero && book.First(against, acceptance.Limit, except: taker.Slot) is var slot and not Member.NoSlot)
        {
            var quantity = Quantity.Min(left, book[slot].On(against).Quantity);
            Fill(book, taker, acceptance.Side, slot, quantity, TradeOrigin.Acceptance, acceptance.Id);
            left -= quantity;
        }
    }

    public void Fill(Book book, Member aggressor, Side side, int slot, Quantity quantity, TradeOrigin origin, in AcceptanceId id)
    {
        var maker = market.Members.InSlot(slot);
        market.Trades.Add(book, aggressor, side, maker, book[slot].On(Opposite(side)).Price, quantity, origin, id);
        book.Take(slot, Opposite(side), quantity);
        market.Proposals.Changed(maker, book, ProposalCause.Filled);
    }
}
