using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The depository reported a trade settled or failed (Annex I). The latest report stands.</summary>
/// <param name="Date">The day that the report speaks of.</param>
/// <param name="Why">The depository's reason for a fail, or empty.</param>
[Stored("settlement_reported")]
internal sealed record SettlementReported(
    long TradeId, string Buyer, string Seller, bool Settled, DateOnly Date, string Why) : Fact
{
    public override IEnumerable<string> Recipients() => [Buyer, Seller];
}
