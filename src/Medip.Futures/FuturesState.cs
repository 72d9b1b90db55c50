using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>The market as a snapshot keeps it. This is a stored format: add to it, with defaults, and rename nothing.</summary>
internal sealed record FuturesState(
    Instant Now,
    ImmutableArray<FuturesState.Listed> Contracts,
    OrderDesk.State Orders,
    ImmutableSortedSet<string> ReducedFees,
    long LastDeliveryId)
{
    internal sealed record Listed(SessionState Session, ImmutableArray<MonthState> Months);
}
