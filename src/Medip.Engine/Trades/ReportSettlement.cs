using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The depository's word on trades (Annex I). The engine keeps no earlier day's trades, so the gateway checks the lines
/// against the register, and this only gives them their place in the journal.
/// </summary>
[Stored("report_settlement")]
internal sealed record ReportSettlement(ImmutableArray<SettlementReported> Lines) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by)
    {
        foreach (var line in Lines)
        {
            market.Record(line);
        }

        return null;
    }
}
