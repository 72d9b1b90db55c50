using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The bond market as one deterministic state machine: commands in, events out. It has no clock of its own; the caller
/// moves time on with <see cref="AdvanceTo"/> before each command. This class joins the parts, and each rule lives in one of
/// them.
/// </summary>
internal sealed class Market
{
    private readonly IMarketListener listener;
    private readonly IDeadlines[] deadlines;
    private Instant nextDeadline = Instant.Never;

    public Market(IMarketListener listener)
    {
        this.listener = listener;
        Members = new(this);
        Listings = new(this);
        Day = new(this);
        Halts = new(this);
        RuleChanges = new(this);
        Proposals = new(this, listener);
        Acceptances = new(this);
        SmallAcceptances = new(this);
        Matching = new(this);
        Trades = new(this, listener);
        Obligations = new(this);
        Holidays = new(this);
        Cancellations = new(this);
        CancellationRequests = new(this);
        Polls = new(this);
        MajorFailures = new(this);
        Messages = new(this);
        Limits = new(this);
        KillSwitches = new(this);
        Cases = new(this);
        Sanctions = new(this);
        Invoices = new(this);
        deadlines = [SmallAcceptances, Day, Cancellations, Obligations.Warnings];
    }

    public Instant Now { get; private set; }

    /// <summary>When time alone will next change something.</summary>
    public Instant NextDeadline => nextDeadline;

    /// <summary>Rises whenever the directories, the day or an instrument's terms may have changed.</summary>
    public long Revision { get; private set; }

    public Rulebook Rules { get; set; } = new();

    public Membership Members { get; }

    public Listings Listings { get; }

    public TradingDay Day { get; }

    public Halts Halts { get; }

    public RuleChanges RuleChanges { get; }

    public Proposals Proposals { get; }

    public Acceptances Acceptances { get; }

    public SmallAcceptances SmallAcceptances { get; }

    public Matching Matching { get; }

    public TradeLog Trades { get; }

    public QuotingObligations Obligations { get; }

    public Holidays Holidays { get; }

    public Cancellations Cancellations { get; }

    public CancellationRequests CancellationRequests { get; }

    public Polls Polls { get; }

    public MajorFailures MajorFailures { get; }

    public Messages Messages { get; }

    public InstrumentLimits Limits { get; }

    public KillSwitches KillSwitches { get; }

    public Cases Cases { get; }

    public Sanctions Sanctions { get; }

    public Invoices Invoices { get; }

    /// <summary>Meets each deadline on the way, at its own moment. Time never goes back, whatever the wall clock does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(Instant time)
    {
        if (time >= nextDeadline)
        {
            MeetDeadlines(time);
        }

        Now = Instant.Max(Now, time);
    }

    public Rejection? Execute(Actor by, MarketCommand command)
    {
        var rejection = command.ApplyTo(this, by);
        MeetDeadlines(Now);
        return rejection;
    }

    /// <summary>Suspends every proposal as of the last known moment, then lets the time that was missed go by.</summary>
    /// <param name="passTime">Stands in for <see cref="AdvanceTo"/>, for a caller with deadlines of its own.</param>
    public void Start(Instant until, Action<Instant>? passTime = null)
    {
        if (Day.HasBegun)
        {
            Proposals.SuspendAll();
            SmallAcceptances.EndLapsed(all: true);
            Day.SetAway(true);
            (passTime ?? AdvanceTo)(until);
            Day.SetAway(false);
        }
        else
        {
            Now = until;
            Day.OnDeadline();
        }

        MeetDeadlines(Now);
    }

    public void Record(Fact fact) => listener.Recorded(fact with { Time = Now });

    /// <summary>Tells a segment's participants, or all, and the operators (Art. 13.3).</summary>
    public void Announce(string topic, string text, Segment? segment = null, string? isin = null) =>
        Record(new Notice(Members.Audience(segment), topic, text) { Isin = isin });

    /// <summary>Notes a deadline that a trading command has set.</summary>
    public void Expect(Instant deadline) => nextDeadline = Instant.Min(nextDeadline, deadline);

    public void Revise() => Revision++;

    /// <summary>
    /// Works the administrative state into the few fields that trading reads, and takes out of the books what may no longer
    /// stand. Whatever changes that state calls this, so trading never has to consult it.
    /// </summary>
    public void Refresh()
    {
        Derive();
        foreach (var book in Listings.All)
        {
            Proposals.WithdrawLapsed(book);
            Obligations.Refresh(book);
        }

        SmallAcceptances.EndLapsed();
        Obligations.Warnings.Look();
    }

    public void StartDay()
    {
        Trades.StartDay();
        Acceptances.StartDay();
        Cancellations.StartDay();
        Messages.StartDay();
        RuleChanges.ApplyDue();
        Members.StartDay();
        Listings.StartDay();
        Obligations.StartDay();
        Cases.StartDay();
        Sanctions.StartDay();
        Invoices.StartDay();
        Refresh();
    }

    public void OnPhase()
    {
        Refresh();
        if (Day.Phase == Phase.Open)
        {
            foreach (var book in Listings.All)
            {
                Matching.Uncross(book);
            }
        }
        else if (Day.Phase == Phase.Closed)
        {
            Record(new DayClosed(Day.Date, [.. Obligations.All().Select(due => Obligations.ResultOf(due.Maker, due.Book))]));
            Statements.Tell(this);
        }
    }

    /// <summary>A copy that shares nothing mutable with the market, so another thread can write it out.</summary>
    public MarketState Capture() => new(
        Now, Rules, RuleChanges.Pending, Members.Capture(), Listings.Capture(), Day.Capture(), Halts.InForce, Trades.Capture(),
        Acceptances.Capture(), SmallAcceptances.Capture(), Obligations.Capture())
    {
        Cancellations = Cancellations.Capture(),
        MajorFailures = MajorFailures.All,
        MessagesSent = Messages.SentToday,
        Limits = Limits.InForce,
        KillSwitches = KillSwitches.Engaged,
        ListingStandings = Listings.Lifecycle.All,
        ReviewDue = Listings.Review.Due,
        Cases = Cases.All,
        Invoices = Invoices.All,
    };

    /// <summary>Fills a new market, with no events.</summary>
    public void Restore(MarketState state)
    {
        (Now, Rules, RuleChanges.Pending, Halts.InForce) = (state.Now, state.Rules, state.RuleChanges, state.Halts);
        Members.Restore(state.Members);
        Listings.Restore(state.Books);
        Day.Restore(state.Day);
        Trades.Restore(state.Trades);
        Acceptances.Restore(state.Acceptances);
        SmallAcceptances.Restore(state.SmallAcceptances);
        Obligations.Restore(state.Obligations);
        Cancellations.Restore(state.Cancellations);
        (MajorFailures.All, Messages.SentToday) = (state.MajorFailures, state.MessagesSent);
        (Limits.InForce, KillSwitches.Engaged) = (state.Limits, state.KillSwitches);
        (Listings.Lifecycle.All, Listings.Review.Due) = (state.ListingStandings, state.ReviewDue);
        (Cases.All, Invoices.All) = (state.Cases, state.Invoices);
        Derive();
        nextDeadline = deadlines.Min(part => part.NextDeadline);
    }

    private void Derive()
    {
        foreach (var book in Listings.All)
        {
            book.Reserve(Members.Makers.Count);
            var stopped = Listings.Lifecycle.Over(book) ?? Halts.Over(book.Instrument);
            book.Terms = new(book.Instrument, Rules, Day.Date, stopped, Limits.Of(book.Instrument));
        }

        Members.Derive();
        Obligations.Derive();
        Revise();
    }

    private void MeetDeadlines(Instant until)
    {
        while (deadlines.MinBy(part => part.NextDeadline) is { } due && (nextDeadline = due.NextDeadline) <= until)
        {
            Now = Instant.Max(Now, nextDeadline);
            due.OnDeadline();
        }
    }
}
