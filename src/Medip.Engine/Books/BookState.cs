using System.Collections.Immutable;

namespace Medip.Engine;

/// <summary>A book as a snapshot keeps it. Slots that were not used today are left out.</summary>
internal sealed record BookState(Instrument Instrument, long Sequence, ImmutableArray<BookState.SlotState> Slots)
{
    public static BookState Of(Book book) => new(book.Instrument, book.Sequence,
    [
        .. book.Slots.ToArray()
            .Select((slot, maker) => new SlotState(
                maker, slot.Status, slot.Remaining, slot.Bid.Sequence, slot.Offer.Sequence, slot.Session, slot.Clock))
            .Where(slot => slot.Status != ProposalStatus.None || slot.Clock != default),
    ]);

    public void RestoreTo(Book book, int makers)
    {
        book.Reserve(makers);
        book.Sequence = Sequence;
        foreach (var (maker, status, remaining, bidSequence, offerSequence, session, clock) in Slots)
        {
            book.Restore(maker, new Slot
            {
                Bid = new() { Price = remaining.Bid, Quantity = remaining.BidQuantity, Sequence = bidSequence },
                Offer = new() { Price = remaining.Offer, Quantity = remaining.OfferQuantity, Sequence = offerSequence },
                Status = status,
                Session = session,
                Clock = clock,
            });
        }
    }

    internal sealed record SlotState(
        int Maker, ProposalStatus Status, Proposal Remaining, long BidSequence, long OfferSequence, int Session,
        QuotingClock Clock);
}
