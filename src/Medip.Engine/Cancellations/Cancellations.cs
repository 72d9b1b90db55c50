using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The day's cancellation cases, and the one way in which a trade is cancelled (Art. 25).</summary>
internal sealed class Cancellations(Market market) : IDeadlines
{
    private readonly SortedSet<(Instant Time, long TradeId)> deadlines = [];

    // Of every day. The register runs behind the engine, so it cannot be what keeps a trade from being cancelled twice.
    private ImmutableSortedSet<long> cancelled = [];

    /// <summary>By trade.</summary>
    public ImmutableSortedDictionary<long, CancellationCase> Cases { get; private set; } =
        ImmutableSortedDictionary<long, CancellationCase>.Empty;

    /// <summary>Those that are still to be decided, the most pressing first.</summary>
    public IEnumerable<CancellationCase> Running => deadlines.Select(due => Cases[due.TradeId]);

    public Instant NextDeadline => deadlines.Count == 0 ? Instant.Never : deadlines.Min.Time;

    public CancellationCase? Find(long tradeId) => Cases.GetValueOrDefault(tradeId);

    public bool IsCancelled(long tradeId) => cancelled.Contains(tradeId);

    /// <summary>Why a trade of any day cannot be acted on.</summary>
    public Rejection? CheckStanding(long tradeId) =>
        tradeId < 1 || tradeId >= market.Trades.NextId ? TradeReference.Unknown(tradeId)
        : IsCancelled(tradeId) ? new(Reason.OutOfOrder, $"Trade {tradeId} is already cancelled.")
        : null;

    public void Put(CancellationCase next)
    {
        var id = next.Trade.Id;
        if (Find(id) is { } before)
        {
            deadlines.Remove((before.NextDeadline, id));
        }

        Cases = Cases.SetItem(id, next);
        if (next.NextDeadline != Instant.Never)
        {
            deadlines.Add((next.NextDeadline, id));
        }
    }

    /// <summary>Cancels a standing trade, and ends any case about it. No proposal is restored.</summary>
    public void Cancel(TradeReference trade, CancellationGround ground, string by, string why)
    {
        if (IsCancelled(trade.Id))
        {
            throw new InvalidOperationException($"Trade {trade.Id} would be cancelled twice.");
        }

        cancelled = cancelled.Add(trade.Id);
        market.Record(new TradeCancelled(trade.Id, trade.Isin, trade.Buyer, trade.Seller, ground, by, why));
        if (Find(trade.Id) is { } open)
        {
            market.Polls.Dismiss(open);
            Put(open with { Stage = CancellationStage.Cancelled, Ground = ground });
        }
    }

    /// <summary>Ends a case with the trade standing, and tells the parties (Annex O g).</summary>
    public void LetStand(CancellationCase open, string because)
    {
        market.Record(open.NoticeToParties("trade_stands", $"Trade {open.Trade.Id} stands: {because}."));
        market.Polls.Dismiss(open);
        Put(open with { Stage = CancellationStage.Stands });
    }

    /// <summary>The last moment at which both parties can cancel a trade made at this time today.</summary>
    public Instant AgreeBy(Instant tradeTime) =>
        Instant.Max(MarketTime.At(market.Day.Date, market.Day.Hours.Close), tradeTime)
        + TimeSpan.FromMinutes(market.Rules.BilateralMinutesAfterClose);

    /// <summary>Moves the time for agreeing when the day's close moves later.</summary>
    public void FollowClose()
    {
        foreach (var open in Cases.Values.Where(open => market.Trades.Find(open.Trade.Id) is not null))
        {
            var agreeBy = Instant.Max(open.AgreeBy, AgreeBy(open.TradeTime));
            Put(open with { AgreeBy = agreeBy, AnswerBy = open.DecideBy is null ? agreeBy : open.AnswerBy });
        }
    }

    public void OnDeadline()
    {
        var due = Cases[deadlines.Min.TradeId];
        if (due.Stage != CancellationStage.AwaitingCounterparty)
        {
            market.Polls.OnDeadline(due);
        }
        else if (due.DecideBy is null)
        {
            LetStand(due, $"{due.Counterparty} did not agree by {due.AgreeBy}");
        }
        else
        {
            market.Polls.Open(due);
        }
    }

    /// <summary>Forgets the cases in which nothing more can happen. One about a trade made near midnight lives on.</summary>
    public void StartDay() => Cases = Cases.RemoveRange(
        Cases.Values.Where(old => old.AgreeBy < market.Now && old.NextDeadline == Instant.Never).Select(old => old.Trade.Id));

    public State Capture() => new([.. Cases.Values], cancelled);

    public void Restore(State state)
    {
        cancelled = state.Cancelled;
        foreach (var stored in state.Cases)
        {
            Put(stored);
        }
    }

    internal sealed record State(ImmutableArray<CancellationCase> Cases, ImmutableSortedSet<long> Cancelled);
}
