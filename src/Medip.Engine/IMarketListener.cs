using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// Everything that leaves the market, in order. The two frequent events are structs, so they cost no allocation.
/// </summary>
internal interface IMarketListener
{
    void ProposalChanged(in ProposalChange change);

    /// <param name="acceptance">The id of the acceptance that made the trade; empty when two proposals met.</param>
    void Traded(in Trade trade, in AcceptanceId acceptance);

    void Recorded(Fact fact);
}
