using Medip.Bonds;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>A trade, and what has become of it since.</summary>
/// <param name="Cancellation">Null while the trade stands.</param>
/// <param name="Instructed">Whether its instructions are in a batch.</param>
/// <param name="Outcome">The depository's latest word, if any.</param>
internal sealed record RegisteredTrade(
    TradeRegistered Trade, TradeCancellation? Cancellation, bool Anomalous, bool Instructed, SettlementOutcome? Outcome)
{
    public bool IsStanding => Cancellation is null;

    /// <summary>A trade that settled shows as settled even if it was cancelled, because its parties have to unwind it.</summary>
    public SettlementState SettlementState => this switch
    {
        { Outcome.Settled: true } => SettlementState.Settled,
        { IsStanding: false } => SettlementState.Cancelled,
        { Outcome.Settled: false } => SettlementState.Failed,
        { Instructed: true } => SettlementState.Instructed,
        _ => SettlementState.Pending,
    };

    /// <summary>In per cent, for an OT.</summary>
    public decimal? YieldToMaturity() => Pricing.YieldToMaturity(Trade.Terms, Trade.SettlementDate, Trade.Level);
}

internal sealed record TradeCancellation(Instant Time, CancellationGround Ground, string By, string Why);

/// <param name="Date">The day that the depository's report speaks of.</param>
internal sealed record SettlementOutcome(bool Settled, DateOnly Date, string Why);
