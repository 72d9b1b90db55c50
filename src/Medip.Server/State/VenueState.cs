using System.Collections.Immutable;
using Medip.Engine;
using Medip.Futures;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>All that the journal determines. A live command and its replay go through the same methods here.</summary>
internal sealed class VenueState
{
    /// <summary>Raised by any release in which the same commands could give other events.</summary>
    public const int EngineVersion = 1;

    public VenueState()
    {
        Events = new(this);
        Market = new(Events);
        Futures = new(new FuturesMembers(Market.Members), Events.Recorded);
        Keys = new(this);
    }

    public static StoredJson Json { get; } =
        new(typeof(Notice).Assembly, typeof(Market).Assembly, typeof(FuturesMarket).Assembly, typeof(VenueState).Assembly);

    public EventLog Events { get; }

    public Market Market { get; }

    public FuturesMarket Futures { get; }

    public KeyRing Keys { get; }

    public Instant Now => Market.Now;

    /// <summary>When time alone will next change something.</summary>
    public Instant NextDeadline => Instant.Min(Market.NextDeadline, Futures.NextDeadline);

    /// <summary>Rises whenever a <see cref="VenueView"/> would differ.</summary>
    public long Revision => Market.Revision + Keys.Revision;

    public static VenueState Restore(Snapshot snapshot)
    {
        var state = new VenueState();
        (state.Events.Hash, state.Events.LastFact) = (snapshot.Hash, snapshot.LastFact);
        state.Market.Restore(snapshot.Market);
        state.Keys.All = snapshot.Keys;
        if (snapshot.Futures is { } futures)
        {
            state.Futures.Restore(futures);
        }

        return state;
    }

    public Snapshot Capture() => new(EngineVersion, Events.Hash, Events.LastFact, Market.Capture(), Keys.All, Futures.Capture());

    /// <summary>
    /// Meets both markets' deadlines in order of time, so the facts are the same however often time is moved on.
    /// </summary>
    public void AdvanceTo(Instant time)
    {
        for (var due = NextDeadline; due <= time; due = NextDeadline)
        {
            Market.AdvanceTo(due);
            Futures.AdvanceTo(Market.Now);
            Futures.CancelOrdersOfBarred();
        }

        Market.AdvanceTo(time);
        Futures.AdvanceTo(Market.Now);
    }

    public Rejection? Execute(int key, Command command)
    {
        var by = Keys.ActorOf(key);
        var rejection = command switch
        {
            Start start => Start(start.Until),
            MarketCommand market => Market.Execute(by, market),
            FuturesCommand futures => Futures.Execute(by, futures),
            VenueCommand venue => venue.ApplyTo(this),
            _ => throw new InvalidOperationException($"No state machine takes a {command.GetType().Name}."),
        };
        Futures.CancelOrdersOfBarred();
        Events.Mix((long)(rejection?.Reason ?? Reason.None));
        return rejection;
    }

    public TradingResult Trade(Member member, int session, in TradingInput input)
    {
        var firstFact = Events.Facts.Count;
        var result = input.Action switch
        {
            TradingAction.Accept => Accept(member, input),
            TradingAction.Confirm or TradingAction.Decline =>
                new(Market.SmallAcceptances.Answer(member, input.ConsentRequest, input.Action == TradingAction.Confirm)),
            TradingAction.WithdrawAll => OnAll(member, session, TradingAction.Withdraw),
            TradingAction.SuspendAll => OnAll(member, session, TradingAction.Suspend),
            TradingAction.ResumeAll => OnAll(member, session, TradingAction.Resume),
            _ => OnProposal(member, session, input),
        };
        Events.Mix((long)(result.Rejection?.Reason ?? Reason.None));
        return Events.Facts.Count == firstFact
            ? result
            : result with { Trades = [.. Events.Facts.Skip(firstFact).OfType<TradeRegistered>()] };
    }

    private Rejection? Start(Instant until)
    {
        Futures.Restart();
        Market.Start(until, AdvanceTo);
        AdvanceTo(until);
        return null;
    }

    private TradingResult OnProposal(Member maker, int session, in TradingInput input)
    {
        var book = Market.Listings[input.Instrument];
        var rejection = input.Action switch
        {
            TradingAction.Propose => Market.Proposals.Enter(maker, book, input.Proposal, session),
            TradingAction.Withdraw => Market.Proposals.Withdraw(maker, book),
            TradingAction.Suspend => Market.Proposals.Suspend(maker, book),
            TradingAction.Resume => Market.Proposals.Resume(maker, book, session),
            _ => throw new InvalidOperationException($"{input.Action} is not a trading action."),
        };
        return rejection is null
            ? new(null) { Status = book[maker.Slot].Status, Counting = Market.Obligations.CountingOf(maker, book) }
            : new(rejection);
    }

    private TradingResult OnAll(Member maker, int session, TradingAction action)
    {
        if (maker.Slot == Member.NoSlot)
        {
            return new(new Rejection(
                Reason.NotPermitted, $"{maker.Code} is not a market maker, so it has no proposals (Art. 18.1)."));
        }

        var changed = 0;
        foreach (var book in Market.Listings.Books)
        {
            changed += book[maker.Slot].Status != ProposalStatus.None
                && OnProposal(maker, session, new(action, book.Number)).Rejection is null
                ? 1
                : 0;
        }

        return new(null) { Changed = changed };
    }

    private TradingResult Accept(Member taker, in TradingInput input)
    {
        var outcome = Market.Acceptances.Accept(taker, Market.Listings[input.Instrument], input.Acceptance);
        var earlier = outcome.IsRepeat ? new TradeRegistered[outcome.Trades] : null;
        for (var i = 0; i < earlier?.Length; i++)
        {
            earlier[i] = Market.Trades.Describe(Market.Trades.Find(outcome.FirstTrade + i)!.Value, input.Acceptance.Id);
        }

        return new(outcome.Rejection) { AwaitsConsent = outcome.AwaitsConsent, IsRepeat = outcome.IsRepeat, Trades = earlier };
    }

    /// <summary>A stored format: add to it, with defaults, and rename nothing.</summary>
    internal sealed record Snapshot(
        int EngineVersion, ulong Hash, long LastFact, MarketState Market, ImmutableArray<Key> Keys, FuturesState? Futures = null);
}
