using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>A contract and its books at one moment.</summary>
internal sealed record ContractView(SessionState Session, Instant NextPhaseAt, bool IsHalted, ImmutableArray<MonthView> Months)
{
    public static ContractView Of(Session session) => new(
        session.State,
        session.NextPhaseAt,
        session.State.IsHalted || RightsAdjustment.IsOverdue(session),
        [.. session.Months.Select(MonthView.Of)]);
}

/// <param name="Bids">The best prices first, each with the contracts that rest at it.</param>
internal sealed record MonthView(
    MonthState State, ImmutableArray<DepthLevel> Bids, ImmutableArray<DepthLevel> Offers, PriceRange? Band, PriceRange? Limit)
{
    public static MonthView Of(ListedMonth month) =>
        new(month.State, month.Book.Depth.Bids, month.Book.Depth.Offers, PriceRange.Band(month), PriceRange.Limit(month));
}
