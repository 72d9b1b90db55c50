using Medip.Primitives;

namespace Medip.Engine;

/// <summary>An immediate order against proposals, which never rests (Art. 22.1).</summary>
internal readonly record struct Acceptance(AcceptanceId Id, Side Side, Quantity Quantity, Price Limit);

/// <summary>What became of an acceptance. Its trades have consecutive numbers.</summary>
internal readonly record struct AcceptanceOutcome(
    long FirstTrade, int Trades, bool AwaitsConsent = false, Rejection? Rejection = null)
{
    /// <summary>The acceptance had been sent before, and did nothing this time.</summary>
    public bool IsRepeat { get; init; }
}
