using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>
/// The futures market as one deterministic state machine: commands in, facts out. It has no clock of its own; the caller moves
/// time on with <see cref="AdvanceTo"/> before each command. Until a contract is listed it has no deadline and does nothing.
/// </summary>
internal sealed class FuturesMarket
{
    private readonly Action<Fact> recorded;
    private readonly List<Session> sessions = [];

    public FuturesMarket(IFuturesMembers members, Action<Fact> recorded)
    {
        Members = members;
        this.recorded = recorded;
        Orders = new(this);
    }

    public Instant Now { get; private set; }

    /// <summary>When time alone will next change something.</summary>
    public Instant NextDeadline { get; private set; } = Instant.Never;

    /// <summary>Rises whenever <see cref="View"/> may give something new.</summary>
    public long Revision { get; private set; }

    public IFuturesMembers Members { get; }

    public OrderDesk Orders { get; }

    /// <summary>One for each listed contract, in the order of listing.</summary>
    public IReadOnlyList<Session> Sessions => sessions;

    /// <summary>The members that pay a contract's reduced fees.</summary>
    public ImmutableSortedSet<string> ReducedFees { get; set; } = [];

    public long LastDeliveryId { get; set; }

    /// <summary>Meets each deadline on the way, at its own moment. Time never goes back, whatever the wall clock does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(Instant time)
    {
        if (time >= NextDeadline)
        {
            MeetDeadlines(time);
        }

        Now = Instant.Max(Now, time);
    }

    public Rejection? Execute(Actor by, FuturesCommand command)
    {
        if (by.IsParticipant != command is OrderCommand)
        {
            return new(Reason.NotPermitted, by.IsParticipant ? "Only an operator may do this." : "Only a member has orders.");
        }

        var rejection = command.ApplyTo(this, by);
        if (rejection is null)
        {
            MeetDeadlines(Now);
        }

        return rejection;
    }

    /// <summary>Cancels every resting order as a server starts: while it was away, their owners could not.</summary>
    public void Restart() => CancelResting(_ => true, OrderEvent.Restart);

    /// <summary>Cancels the orders of members that may no longer trade. Call it whenever that may have changed.</summary>
    public void CancelOrdersOfBarred()
    {
        foreach (var member in Orders.MembersWithRestingOrders().Where(member => Members.Bar(member) is not null))
        {
            CancelResting(order => order.Member == member, OrderEvent.MemberBarred);
        }
    }

    public void CancelResting(Func<Order, bool> which, OrderEvent why)
    {
        foreach (var month in sessions.SelectMany(session => session.Months))
        {
            Orders.CancelResting(month, which, why);
        }
    }

    public void Add(Session session) => sessions.Add(session);

    public Session? FindContract(string id) => sessions.Find(session => session.Contract.Id == id);

    public ListedMonth? FindMonth(string code) =>
        sessions.SelectMany(session => session.Months).FirstOrDefault(month => month.Code == code);

    public Rejection UnknownContract() => new(Reason.UnknownInstrument, sessions.Count == 0
        ? "No futures contract is listed. An operator lists one with 'medip futures list'."
        : $"There is no such contract. Listed are {string.Join(", ", sessions.Select(session => session.Contract.Id))}.");

    public Rejection UnknownMonth(string code)
    {
        foreach (var session in sessions)
        {
            if (session.Contract.Code.Read(code, session.Date) is { } month)
            {
                var open = string.Join(", ", session.Months.Where(listed => listed.IsTrading).Select(listed => listed.Code));
                return MonthCalendar.Of(session.Contract, month, session.Date).LastTradingDay <= session.Date
                    ? new(Reason.Matured, $"Trading in {code} has ended. {session.Contract.Id} trades {open}.")
                    : new(Reason.UnknownInstrument, $"{code} is not listed. {session.Contract.Id} trades {open}.");
            }
        }

        var examples = sessions.Select(
            session => $"{session.Contract.Code.Write(ContractMonth.Of(session.Date))} for {session.Contract.Id}");
        return sessions.Count == 0
            ? UnknownContract()
            : new(Reason.UnknownInstrument, $"That is no listed contract's code. Codes are like {string.Join(", ", examples)}.");
    }

    public void Record(Fact fact)
    {
        Revision++;
        recorded(fact with { Time = Now });
    }

    /// <summary>Tells the members and the operators.</summary>
    public void Announce(string topic, string text) => Record(new Notice([Actor.Operators, .. Members.Codes], topic, text));

    public void TellOperators(string topic, string text) => Record(new Notice([Actor.Operators], topic, text));

    /// <summary>What anyone may see, in a form that other threads can read.</summary>
    public ImmutableArray<ContractView> View() => [.. sessions.Select(ContractView.Of)];

    /// <summary>A copy that shares nothing mutable with the market, so another thread can write it out.</summary>
    public FuturesState Capture() => new(
        Now,
        [.. sessions.Select(session => new FuturesState.Listed(session.State, [.. session.Months.Select(month => month.State)]))],
        Orders.Capture(),
        ReducedFees,
        LastDeliveryId);

    /// <summary>Fills a new market, with no facts.</summary>
    public void Restore(FuturesState state)
    {
        (Now, ReducedFees, LastDeliveryId) = (state.Now, state.ReducedFees, state.LastDeliveryId);
        sessions.AddRange(state.Contracts.Select(listed => new Session(this, listed.Session, listed.Months)));
        Orders.Restore(state.Orders);
        NextDeadline = sessions.Count == 0 ? Instant.Never : sessions.Min(session => session.NextDeadline);
        Revision++;
    }

    private void MeetDeadlines(Instant until)
    {
        while (sessions.MinBy(session => session.NextDeadline) is { } due && (NextDeadline = due.NextDeadline) <= until)
        {
            Now = Instant.Max(Now, NextDeadline);
            due.OnDeadline();
        }

        Revision++;
    }
}
