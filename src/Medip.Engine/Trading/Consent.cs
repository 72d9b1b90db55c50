using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// A maker is asked to consent to a small acceptance. It is not to learn the taker or its id unless they trade.
/// </summary>
/// <param name="Side">The taker's side.</param>
[Stored("consent_requested")]
internal sealed record ConsentRequested(
    long RequestId, string Maker, string Taker, string AcceptanceId, string Isin, Side Side, long Quantity, decimal Level,
    Instant Deadline) : Fact
{
    public override IEnumerable<string> Recipients() => [Maker];

    public override long Fingerprint() => RequestId;
}

[Stored("consent_ended")]
internal sealed record ConsentEnded(
    long RequestId, string Maker, string Taker, string AcceptanceId, string Isin, ConsentResult Result, long? TradeId) : Fact
{
    public override IEnumerable<string> Recipients() => [Maker, Taker];

    public override long Fingerprint() => (RequestId * 8) + (long)Result;
}

internal enum ConsentResult
{
    Traded = 1,
    Declined = 2,
    Expired = 3,

    /// <summary>The maker confirmed, but its side was no longer live at the price asked.</summary>
    PriceGone = 4,

    /// <summary>Trading stopped, for the instrument or for one of the parties.</summary>
    Stopped = 5,
}
