using System.Collections.Immutable;

namespace Medip.Futures;

/// <summary>Which months are open at one time.</summary>
/// <param name="Consecutive">This month and those that follow it: 2 is "this month and the next".</param>
/// <param name="Cycle">The months of the year, 1 to 12, from which the further months are taken.</param>
/// <param name="CycleMayOverlap">The cycle's months may be the consecutive ones (BCP), or must come after them (PSI-20).</param>
internal sealed record ListingCycle(int Consecutive, ImmutableArray<int> Cycle, int FromCycle, bool CycleMayOverlap = false)
{
    /// <summary>How far ahead a month may lie.</summary>
    public const int HorizonMonths = 360;

    /// <summary>
    /// The open months, nearest first, while <paramref name="front"/> is the first whose trading has not ended.
    /// </summary>
    public IEnumerable<ContractMonth> From(ContractMonth front) => Enumerable.Range(0, Consecutive)
        .Union(Enumerable.Range(CycleMayOverlap ? 0 : Consecutive, HorizonMonths)
            .Where(ahead => Cycle.Contains((front + ahead).Month)).Take(FromCycle))
        .Select(ahead => front + ahead);

    public bool EverLists(ContractMonth month) => Consecutive > 0 || Cycle.Contains(month.Month);

    public string? Problem() =>
        Figures.Problem("months.consecutive", Consecutive, 24, 0, zeroAllowed: true)
        ?? Figures.Problem("months.from_cycle", FromCycle, 24, 0, zeroAllowed: Consecutive > 0)
        ?? (Cycle.Any(month => month is < 1 or > 12) || Cycle.Distinct().Count() < Cycle.Length
            || (Cycle.IsEmpty && FromCycle > 0)
            ? "months.cycle lists months of the year, from 1 to 12, each once."
            : null);
}
