using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Entering, withdrawing, suspending and resuming proposals (Art. 18).</summary>
internal sealed class Proposals(Market market, IMarketListener listener)
{
    /// <param name="session">The stream whose loss is to suspend the proposal, or 0.</param>
    [MethodImpl(MethodImplOptions.NoInlining)] // Compiled on its own, it has the budget to inline all that it calls.
    public Rejection? Enter(Member maker, Book book, in Proposal proposal, int session)
    {
        if ((CheckMaker(maker, book) ?? Check(maker, book, proposal)) is { } rejection)
        {
            return rejection;
        }

        ref var slot = ref book[maker.Slot];
        slot.Session = session;
        Show(
            maker, book, ref slot, proposal, slot.Status == ProposalStatus.Live ? ProposalCause.Replaced : ProposalCause.Entered);
        return null;
    }

    public Rejection? Withdraw(Member maker, Book book)
    {
        var rejection = CheckMaker(maker, book)
            ?? (book[maker.Slot].Status == ProposalStatus.None ? Refusals.NoProposal(book, "") : null);
        if (rejection is null)
        {
            Withdraw(maker, book, ProposalCause.Withdrawn);
        }

        return rejection;
    }

    public Rejection? Suspend(Member maker, Book book)
    {
        var rejection = CheckMaker(maker, book)
            ?? (book[maker.Slot].Status != ProposalStatus.Live ? Refusals.NoProposal(book, "live ") : null);
        if (rejection is null)
        {
            Suspend(maker, book, ProposalCause.Suspended);
        }

        return rejection;
    }

    /// <summary>Enters what remained, even one side or less than the minimum, at the back of the queue.</summary>
    public Rejection? Resume(Member maker, Book book, int session)
    {
        if (CheckMaker(maker, book) is { } rejection)
        {
            return rejection;
        }

        ref var slot = ref book[maker.Slot];
        if (slot.Status != ProposalStatus.Suspended)
        {
            return Refusals.NoProposal(book, "suspended ");
        }

        slot.Session = session == 0 ? slot.Session : session;
        Show(maker, book, ref slot, slot.Remaining, ProposalCause.Resumed);
        return null;
    }

    /// <summary>Suspends what was entered through a stream that has ended.</summary>
    public void Disconnect(Member maker, int session)
    {
        foreach (var book in maker.Slot == Member.NoSlot ? [] : market.Listings.Books)
        {
            if (book[maker.Slot] is { Status: ProposalStatus.Live } slot && slot.Session == session)
            {
                Suspend(maker, book, ProposalCause.Disconnected);
            }
        }
    }

    /// <summary>After a restart no maker is there to stand behind its prices, and no stream survives.</summary>
    public void SuspendAll()
    {
        foreach (var book in market.Listings.Books)
        {
            foreach (var maker in market.Members.Makers)
            {
                book[maker.Slot].Session = 0;
                if (book[maker.Slot].Status == ProposalStatus.Live)
                {
                    Suspend(maker, book, ProposalCause.Restarted);
                }
            }
        }
    }

    /// <summary>
    /// Withdraws what may no longer stand: at the close (Art. 18.5), in a halt, under a bar, or outside new limits.
    /// </summary>
    public void WithdrawLapsed(Book book)
    {
        foreach (var maker in market.Members.Makers)
        {
            if (book[maker.Slot].Status != ProposalStatus.None && CheckMaker(maker, book) is not null)
            {
                Withdraw(maker, book, market.Day.Phase == Phase.Closed ? ProposalCause.Closed
                    : book.Terms.Stopped is null ? ProposalCause.Barred : ProposalCause.Halted);
            }
            else if (!book.Terms.Admits(book[maker.Slot].Bid) || !book.Terms.Admits(book[maker.Slot].Offer))
            {
                Withdraw(maker, book, ProposalCause.OutsideLimits);
            }
        }
    }

    /// <summary>Brings the maker's clock up to date and tells the listener.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Changed(Member maker, Book book, ProposalCause cause) => Changed(maker, book, ref book[maker.Slot], cause);

    /// <summary>Adds the names. This allocates, so it is left to those who publish the change.</summary>
    public ProposalChanged Describe(in ProposalChange change)
    {
        var (maker, book) = (market.Members[change.Maker], market.Listings[change.Instrument]);
        return new(maker.Code, book.Instrument.Isin, change.Cause, change.Status, change.Remaining,
            market.Obligations.CountingOf(maker, book))
        {
            Time = market.Now,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Changed(Member maker, Book book, ref Slot slot, ProposalCause cause)
    {
        slot.Clock.Set(book.Terms.Requirement.IsMetBy(book, slot), market.Day.TradingTime);
        listener.ProposalChanged(new(book.Number, maker.Number, cause, slot.Status, slot.Remaining));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Show(Member maker, Book book, ref Slot slot, in Proposal proposal, ProposalCause cause)
    {
        if (slot.Status == ProposalStatus.Suspended)
        {
            slot.Clock.EndGap(market.Now, market.Day.TradingTime);
        }

        book.Enter(maker.Slot, proposal);
        Changed(maker, book, ref slot, cause);
        if (book.IsCrossed && market.Day.Phase == Phase.Open)
        {
            market.Matching.Uncross(book);
        }
    }

    private void Suspend(Member maker, Book book, ProposalCause cause)
    {
        book[maker.Slot].Clock.StartGap(market.Day.IsTrading, market.Now + TimeSpan.FromSeconds(market.Rules.SuspensionSeconds));
        book.Suspend(maker.Slot);
        Changed(maker, book, cause);
    }

    private void Withdraw(Member maker, Book book, ProposalCause cause)
    {
        book.Withdraw(maker.Slot);
        Changed(maker, book, cause);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rejection? CheckMaker(Member maker, Book book) =>
        !maker.IsMakerIn(book.Segment) ? Refusals.NotAMaker(maker, book)
        : maker.Barred ?? (market.Day.Phase == Phase.Closed ? Refusals.WrongPhase(market.Day, "Proposals") : book.Terms.Stopped);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rejection? Check(Member maker, Book book, in Proposal proposal)
    {
        ref readonly var terms = ref book.Terms;
        if (!terms.Prices.Holds(proposal.Bid.Millionths) || !terms.Prices.Holds(proposal.Offer.Millionths)
            || !terms.ProposalQuantities.Holds(proposal.BidQuantity.Euros)
            || !terms.ProposalQuantities.Holds(proposal.OfferQuantity.Euros))
        {
            return WhyNotAllowed(book, proposal);
        }

        if (book.Spread(proposal.Bid, proposal.Offer) <= 0)
        {
            return Refusals.Crossed(book);
        }

        return market.Rules.RejectWideProposals ? QuotingObligations.CheckCounts(maker, book, proposal) : null;
    }

    private Rejection WhyNotAllowed(Book book, in Proposal proposal)
    {
        ref readonly var terms = ref book.Terms;
        var (bid, bidQuantity, offer, offerQuantity) = proposal;
        return !terms.Prices.IsOnStep(bid.Millionths) || !terms.Prices.IsOnStep(offer.Millionths)
                ? Refusals.PriceOffStep(book, market.Rules)
            : !terms.ProposalQuantities.IsOnStep(bidQuantity.Euros) || !terms.ProposalQuantities.IsOnStep(offerQuantity.Euros)
                ? Refusals.QuantityOffStep(market.Rules)
            : bidQuantity < terms.Minimum || offerQuantity < terms.Minimum ? Refusals.BelowMinimum(book)
            : bidQuantity > terms.Maximum || offerQuantity > terms.Maximum ? Refusals.AboveMaximum(book)
            : Refusals.PriceOutOfRange(book);
    }
}
