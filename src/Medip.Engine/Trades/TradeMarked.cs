using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// A trade was marked anomalous, or the mark was lifted. It settles, but the bulletin leaves it out (Art. 27.5).
/// </summary>
[Stored("trade_marked")]
internal sealed record TradeMarked(long TradeId, bool Anomalous, string By, string Why) : Fact;
