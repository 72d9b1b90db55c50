using System.Globalization;
using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>
/// A market for a test to tell its story on: commands by code and ISIN, prices in per cent, quantities in millions. It starts
/// with the <see cref="Cast"/> on Thursday 1 October 2026, by default at 09:00, in the open phase.
/// </summary>
internal sealed class Scenario : IMarketListener
{
    private static readonly StoredJson Json = new(typeof(Market).Assembly, typeof(Fact).Assembly);
    private int acceptances;

    /// <param name="start">A wall time, as for <see cref="At"/>.</param>
    /// <param name="empty">Starts with no participants and no instruments.</param>
    public Scenario(string start = "09:00", Rulebook? rules = null, bool empty = false)
    {
        Market = new(this) { Rules = rules ?? new() };
        Must(new Start(Read(start, new(2026, 10, 1))));
        if (!empty)
        {
            Must(new AddParticipants(Cast.Participants));
            Must(new AddInstruments(Cast.Instruments));
        }

        Forget();
    }

    /// <summary>A new object after each <see cref="Reload"/>.</summary>
    public Market Market { get; private set; }

    /// <summary>Everything that left the market, in order, with trades and proposals as they are published.</summary>
    public List<Fact> Facts { get; } = [];

    /// <summary>The trades as "D1 buys 5m from MM1 at 99.5", the aggressor first.</summary>
    public IEnumerable<string> Trades => All<TradeRegistered>().Select(trade => trade.Aggressor == Side.Buy
        ? Invariant($"{trade.Buyer.Code} buys {trade.Quantity / 1e6m}m from {trade.Seller.Code} at {trade.Level}")
        : Invariant($"{trade.Seller.Code} sells {trade.Quantity / 1e6m}m to {trade.Buyer.Code} at {trade.Level}"));

    public static Quantity Millions(decimal millions) => new((long)(millions * 1_000_000));

    public IEnumerable<T> All<T>() => Facts.OfType<T>();

    public T Last<T>() => All<T>().Last();

    /// <summary>The notices on a topic.</summary>
    public IEnumerable<Notice> Notices(string topic) => All<Notice>().Where(notice => notice.Topic == topic);

    /// <summary>Drops what was recorded so far.</summary>
    public void Forget() => Facts.Clear();

    public Member Member(string code) => Market.Members.Find(code) ?? throw new ArgumentException($"No participant {code}.");

    public Book Book(string isin) => Market.Listings.Find(isin) ?? throw new ArgumentException($"No instrument {isin}.");

    /// <summary>The moment of "10:15" or "10:15:29.999999" today, or of "2026-10-02 10:15".</summary>
    public Instant Time(string wall) => Read(wall, Market.Day.Date);

    /// <summary>Lets time pass until <see cref="Time"/>.</summary>
    public Scenario At(string wall)
    {
        Assert.True(Time(wall) >= Market.Now, $"{wall} is before {Market.Now}.");
        Market.AdvanceTo(Time(wall));
        return this;
    }

    public Scenario After(TimeSpan span)
    {
        Market.AdvanceTo(Market.Now + span);
        return this;
    }

    /// <summary>Gives a command as a participant or, with none, as the operator. It goes through its stored form.</summary>
    public Rejection? Execute(MarketCommand command, string? by = null) => Market.Execute(
        by is null ? Actor.Operator("operator") : Actor.Participant(by),
        Json.Read<MarketCommand>(Json.NameOf(command.GetType()), Json.Write(command)));

    /// <summary>Gives a command that has to be taken.</summary>
    public void Must(MarketCommand command, string? by = null) => Assert.Null(Execute(command, by));

    public Rejection? Propose(
        string maker, string isin, decimal bidMillions, decimal bid, decimal offer, decimal offerMillions, int session = 0) =>
        Market.Proposals.Enter(
            Member(maker), Book(isin), new(Price.Of(bid), Millions(bidMillions), Price.Of(offer), Millions(offerMillions)),
            session);

    public Rejection? Withdraw(string maker, string isin) => Market.Proposals.Withdraw(Member(maker), Book(isin));

    public Rejection? Suspend(string maker, string isin) => Market.Proposals.Suspend(Member(maker), Book(isin));

    public Rejection? Resume(string maker, string isin, int session = 0) =>
        Market.Proposals.Resume(Member(maker), Book(isin), session);

    /// <param name="id">By default, one not used before.</param>
    public AcceptanceOutcome Accept(string taker, string isin, Side side, decimal millions, decimal limit, string? id = null) =>
        Market.Acceptances.Accept(
            Member(taker), Book(isin),
            new(AcceptanceId.Parse(id ?? $"#{++acceptances}"), side, Millions(millions), Price.Of(limit)));

    /// <param name="request">By default, the latest.</param>
    public Rejection? Answer(string maker, bool confirms, long? request = null) =>
        Market.SmallAcceptances.Answer(Member(maker), request ?? Last<ConsentRequested>().RequestId, confirms);

    /// <summary>Makes one trade in the benchmark bond, which must have no other proposal, and returns its number.</summary>
    public long Trade(string buyer = "D1", string seller = "MM1", decimal price = 100, decimal millions = 10)
    {
        Assert.Null(Propose(seller, Cast.Bond, millions, price - 0.1m, price, millions));
        var outcome = Accept(buyer, Cast.Bond, Side.Buy, millions, price);
        Assert.Equal((1, null), (outcome.Trades, outcome.Rejection));
        Assert.Null(Withdraw(seller, Cast.Bond));
        return outcome.FirstTrade;
    }

    public ProposalStatus StatusOf(string maker, string isin) => Book(isin)[Member(maker).Slot].Status;

    /// <summary>Goes on with a new market, restored from the stored form of this one's snapshot.</summary>
    public Scenario Reload()
    {
        var (stored, recorded) = (Json.Write(Market.Capture()), Facts.Count);
        Market = new(this);
        Market.Restore(Json.Read<MarketState>(stored));
        Assert.Equal(recorded, Facts.Count);
        return this;
    }

    /// <summary>Stops the server now and starts it again at <see cref="Time"/>.</summary>
    public void Restart(string wall) => Reload().Must(new Start(Time(wall)));

    void IMarketListener.ProposalChanged(in ProposalChange change) => Facts.Add(Market.Proposals.Describe(change));

    void IMarketListener.Traded(in Trade trade, in AcceptanceId acceptance) =>
        Facts.Add(Market.Trades.Describe(trade, acceptance));

    void IMarketListener.Recorded(Fact fact) => Facts.Add(fact);

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static Instant Read(string wall, DateOnly today) => wall.Contains('-', StringComparison.Ordinal)
        ? MarketTime.At(DateTime.Parse(wall, CultureInfo.InvariantCulture))
        : MarketTime.At(today, TimeOnly.Parse(wall, CultureInfo.InvariantCulture));
}
