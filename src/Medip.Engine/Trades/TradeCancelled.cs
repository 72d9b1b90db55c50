using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A trade was cancelled (Art. 25). It stays in the register, marked.</summary>
/// <param name="By">Who asked for it or decided it.</param>
[Stored("trade_cancelled")]
internal sealed record TradeCancelled(
    long TradeId, string Isin, string Buyer, string Seller, CancellationGround Ground, string By, string Why) : Fact
{
    public override IEnumerable<string> Recipients() => [Buyer, Seller, Actor.Operators];

    public override long Fingerprint() => TradeId;
}

/// <summary>The three procedures of Annex O.</summary>
internal enum CancellationGround
{
    Bilateral = 1,
    Unilateral = 2,
    MajorFailure = 3,
}
