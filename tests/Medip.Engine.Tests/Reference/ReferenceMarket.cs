using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>
/// The trading rules at their default figures, written plainly around <see cref="ReferenceBook"/>. It keeps wall time and knows
/// no holidays. Participants go by number, the makers first; prices are millionths and quantities euros.
/// </summary>
internal sealed partial class ReferenceMarket
{
    private static readonly (TimeSpan From, Phase Phase)[] Schedule =
    [
        (TimeSpan.Zero, Phase.Closed), (new(7, 30, 0), Phase.PreMarket), (new(8, 0, 0), Phase.Preliminary),
        (new(8, 30, 0), Phase.Open), (new(17, 30, 0), Phase.Closed),
    ];

    private readonly Participant[] members;
    private readonly int makers;
    private readonly ReferenceListing[] listings;
    private readonly HashSet<HaltScope> halts = [];
    private Phase phase = Phase.Closed;
    private TradeOrigin origin = TradeOrigin.Proposals;
    private long trades;

    public ReferenceMarket(DateTime midnight, Participant[] members, int makers, ReferenceListing[] listings)
    {
        (Now, this.members, this.makers, this.listings) = (midnight, members, makers, listings);
        foreach (var listing in listings)
        {
            listing.Book = new(listing.IsBill, fill => Filled(listing, fill));
        }
    }

    public DateTime Now { get; private set; }

    public List<(DateTime Time, string Text)> Events { get; } = [];

    /// <summary>The next change of phase, or midnight.</summary>
    public DateTime NextChange =>
        Now.Date + Schedule.Select(step => step.From).FirstOrDefault(from => from > Now.TimeOfDay, TimeSpan.FromDays(1));

    private bool IsTrading => phase is Phase.Preliminary or Phase.Open;

    public void AdvanceTo(DateTime time, bool serverIsUp = true)
    {
        while (Now < time)
        {
            var change = NextChange;
            var next = requests.Select(request => request.Deadline).Append(change).Append(time).Min();
            foreach (var listing in listings.Where(listing => IsTrading && serverIsUp && !IsHalted(listing)))
            {
                listing.Pass(next - Now, makers);
            }

            Now = next;
            ExpireRequests();
            if (Now == change)
            {
                FollowSchedule();
            }
        }
    }

    public Reason? Propose(int maker, ReferenceListing listing, long bidSize, long bid, long offer, long offerSize, int session)
    {
        var reason = MayPropose(maker, listing)
            ?? (bid % listing.Step != 0 || offer % listing.Step != 0 || bidSize % 100_000 != 0 || offerSize % 100_000 != 0
                ? Reason.OffStep
            : bidSize < listing.Minimum || offerSize < listing.Minimum ? Reason.BelowMinimum
            : listing.SpreadOf(bid, offer) <= 0 ? Reason.CrossedProposal
            : null);
        if (reason is null)
        {
            var cause = listing.Book.Of(maker) is { Suspended: false } ? ProposalCause.Replaced : ProposalCause.Entered;
            listing.Sessions[maker] = session;
            listing.EndGap(maker, Now);
            listing.Book.Propose(maker, bid, bidSize, offer, offerSize, () => Tell(maker, listing, cause));
        }

        return reason;
    }

    public Reason? Withdraw(int maker, ReferenceListing listing) =>
        Act(maker, listing, listing.Book.Of(maker) is not null, () => Withdraw(maker, listing, ProposalCause.Withdrawn));

    public Reason? Suspend(int maker, ReferenceListing listing) =>
        Act(maker, listing, listing.Book.Of(maker) is { Suspended: false },
            () => Suspend(maker, listing, ProposalCause.Suspended));

    public Reason? Resume(int maker, ReferenceListing listing, int session) =>
        Act(maker, listing, listing.Book.Of(maker) is { Suspended: true }, () =>
        {
            listing.Sessions[maker] = session == 0 ? listing.Sessions[maker] : session;
            listing.EndGap(maker, Now);
            listing.Book.Resume(maker, () => Tell(maker, listing, ProposalCause.Resumed));
        });

    public void Disconnect(int maker, int session)
    {
        foreach (var listing in listings.Where(at => at.Book.Of(maker) is { Suspended: false } && at.Sessions[maker] == session))
        {
            Suspend(maker, listing, ProposalCause.Disconnected);
        }
    }

    public void Halt(HaltScope scope)
    {
        halts.Add(scope);
        Stop(IsHalted, ProposalCause.Halted);
    }

    public void Unhalt(HaltScope scope) => halts.Remove(scope);

    public void Restart(DateTime time)
    {
        foreach (var (listing, maker) in Proposals().Where(at => !at.Listing.Book.Of(at.Maker)!.Suspended))
        {
            Suspend(maker, listing, ProposalCause.Restarted);
        }

        Proposals().ForEach(at => at.Listing.Sessions[at.Maker] = 0);
        StopRequests(_ => true);
        AdvanceTo(time, serverIsUp: false);
    }

    private void FollowSchedule()
    {
        var weekend = Now.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
        var before = phase;
        phase = weekend ? Phase.Closed : Schedule.Last(step => step.From <= Now.TimeOfDay).Phase;
        Array.ForEach(listings, listing => listing.Book.Matches = phase == Phase.Open);
        if (Now == Now.Date)
        {
            accepted.Clear();
            Array.ForEach(listings, listing => listing.StartDay());
        }
        else if (phase == Phase.Open)
        {
            Array.ForEach(listings, listing => listing.Book.Resolve());
        }
        else if (phase == Phase.Closed && before != Phase.Closed)
        {
            Stop(_ => true, ProposalCause.Closed);
            Events.AddRange(
                from listing in listings
                from maker in Enumerable.Range(0, makers).Where(listing.Obliged)
                select (Now, EventText.Obligation(listing.ResultOf(maker, members[maker].Code))));
        }
    }

    private void Stop(Func<ReferenceListing, bool> covers, ProposalCause cause)
    {
        foreach (var (listing, maker) in Proposals().Where(at => covers(at.Listing)))
        {
            Withdraw(maker, listing, cause);
        }

        StopRequests(covers);
    }

    private List<(ReferenceListing Listing, int Maker)> Proposals() =>
    [
        .. from listing in listings
           from maker in Enumerable.Range(0, makers)
           where listing.Book.Of(maker) is not null
           select (listing, maker),
    ];

    private bool IsHalted(ReferenceListing listing) =>
        halts.Overlaps([new(), new(Isin: listing.Isin), new(Segment: listing.IsBill ? Segment.BT : Segment.OT)]);

    private Role RoleOf(int member, ReferenceListing listing) => listing.IsBill ? members[member].BtRole : members[member].OtRole;

    private Reason? MayPropose(int maker, ReferenceListing listing) =>
        RoleOf(maker, listing) != Role.Maker ? Reason.NotPermitted
        : phase == Phase.Closed ? Reason.WrongPhase
        : IsHalted(listing) ? Reason.Halted
        : null;

    private Reason? Act(int maker, ReferenceListing listing, bool hasProposal, Action act)
    {
        var reason = MayPropose(maker, listing) ?? (hasProposal ? null : Reason.NoProposal);
        if (reason is null)
        {
            act();
        }

        return reason;
    }

    private void Withdraw(int maker, ReferenceListing listing, ProposalCause cause)
    {
        listing.DropGap(maker);
        listing.Book.Withdraw(maker);
        Tell(maker, listing, cause);
    }

    private void Suspend(int maker, ReferenceListing listing, ProposalCause cause)
    {
        if (IsTrading && listing.CountingOf(maker) == Counting.Counts)
        {
            listing.StartGap(maker, Now);
        }

        listing.Book.Suspend(maker);
        Tell(maker, listing, cause);
    }

    private void Filled(ReferenceListing listing, ReferenceBook.Fill fill)
    {
        var (aggressor, resting, quantity) = fill;
        var (buyer, seller) = aggressor.Buys ? (aggressor, resting) : (resting, aggressor);
        Events.Add((Now, EventText.Trade(
            ++trades, listing.Isin, members[buyer.Owner].Code, members[seller.Owner].Code, aggressor.Buys ? Side.Buy : Side.Sell,
            origin, quantity, resting.Price)));
        Tell(resting.Owner, listing, ProposalCause.Filled);
        if (origin == TradeOrigin.Proposals)
        {
            Tell(aggressor.Owner, listing, ProposalCause.Filled);
        }
    }

    private void Tell(int maker, ReferenceListing listing, ProposalCause cause)
    {
        var proposal = listing.Book.Of(maker);
        var status = proposal is null ? ProposalStatus.None : proposal.Suspended ? ProposalStatus.Suspended : ProposalStatus.Live;
        Events.Add((Now, EventText.Proposal(
            members[maker].Code, listing.Isin, cause, status, listing.CountingOf(maker), Left(proposal?.Bid),
            Left(proposal?.Offer))));

        static (long, long) Left(ReferenceBook.Order? side) => side is null ? default : (side.Left, side.Price);
    }
}
