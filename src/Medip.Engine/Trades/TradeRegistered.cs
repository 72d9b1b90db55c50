using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// A trade as the register keeps it (Art. 23), with all that its settlement needs, as things stood when it was made.
/// </summary>
/// <param name="Terms">Without the fixings, whose effect is in <paramref name="Accrued"/>.</param>
/// <param name="Level">The clean price or, for a bill, the yield, in per cent.</param>
[Stored("trade_registered")]
internal sealed record TradeRegistered(
    long TradeId,
    string Isin,
    string Description,
    BondTerms Terms,
    Participant Buyer,
    Participant Seller,
    Side Aggressor,
    TradeOrigin Origin,
    long Quantity,
    decimal Level,
    DateOnly SettlementDate,
    decimal Principal,
    decimal Accrued) : Fact
{
    /// <summary>The aggressor's own id for its acceptance, which the other party must not see.</summary>
    public string? AcceptanceId { get; init; }

    public DateOnly TradeDate => MarketTime.DateOf(Time);

    public decimal Amount => Principal + Accrued;

    public bool IsBill => Terms.Type == InstrumentType.BT;

    /// <summary>The clean price in per cent; for a bill it is derived, and not rounded.</summary>
    public decimal CleanPrice => IsBill ? Pricing.BillPrice(Level, Terms.Maturity.DayNumber - SettlementDate.DayNumber) : Level;

    public override IEnumerable<string> Recipients() => [Buyer.Code, Seller.Code];

    public override long Fingerprint() => ((long)(Amount * 100) * 31) + SettlementDate.DayNumber;
}
