using Medip.Primitives;

namespace Medip.Engine;

/// <summary>One party's request to cancel a trade, and what has come of it (Annex O). Every deadline is inclusive.</summary>
/// <param name="Level">The trade's price or, for a bill, its yield, in per cent.</param>
/// <param name="AnswerBy">Until when the other party may refuse.</param>
/// <param name="DecideBy">When the decision is due; null if the request came too late to be unilateral.</param>
/// <param name="AgreeBy">Until when the other party's own request cancels the trade, whatever else has happened.</param>
internal sealed record CancellationCase(
    TradeReference Trade,
    Segment Segment,
    Instant TradeTime,
    decimal Level,
    long Quantity,
    string Requester,
    string Why,
    Instant Requested,
    Instant AnswerBy,
    Instant? DecideBy,
    Instant AgreeBy)
{
    public CancellationStage Stage { get; init; } = CancellationStage.AwaitingCounterparty;

    public bool Refused { get; init; }

    public Poll? Poll { get; init; }

    /// <summary>How the trade was cancelled, once it is.</summary>
    public CancellationGround? Ground { get; init; }

    public string Counterparty => Requester == Trade.Buyer ? Trade.Seller : Trade.Buyer;

    public Side RequesterSide => Requester == Trade.Buyer ? Side.Buy : Side.Sell;

    /// <summary>When time alone will next move the case on.</summary>
    public Instant NextDeadline => Stage switch
    {
        CancellationStage.AwaitingCounterparty => DecideBy is null ? JustAfter(AgreeBy) : AnswerBy,
        CancellationStage.AwaitingCommittee => JustAfter(DecideBy!.Value),
        CancellationStage.Polling => JustAfter(Instant.Min(DecideBy!.Value, Poll!.NextAnswerDue)),
        _ => Instant.Never,
    };

    public Notice Notice(IEnumerable<string> to, string topic, string text, Instant? deadline = null) =>
        new([.. to], topic, text) { Isin = Trade.Isin, TradeId = Trade.Id, Deadline = deadline };

    public Notice NoticeToParties(string topic, string text, Instant? deadline = null) =>
        Notice([Trade.Buyer, Trade.Seller, Actor.Operators], topic, text, deadline);

    private static Instant JustAfter(Instant deadline) => deadline + TimeSpan.FromMicroseconds(1);
}

internal enum CancellationStage
{
    AwaitingCounterparty = 1,
    AwaitingCommittee = 2,
    Polling = 3,

    /// <summary>The request failed. The other party can still agree.</summary>
    Stands = 4,
    Cancelled = 5,
}
