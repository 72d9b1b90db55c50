namespace Medip.Futures;

/// <summary>A member's contracts in one month. Long is positive.</summary>
/// <param name="Carried">Held since the last clearing.</param>
/// <param name="Cost">Price times contracts, summed over today's trades; sales count against it.</param>
internal readonly record struct Position(long Carried, long Bought = 0, long Sold = 0, decimal Cost = 0)
{
    public long Net => Carried + Bought - Sold;

    /// <summary>Contracts both bought and sold today, which leave no position (Ibovespa, item 10).</summary>
    public long DayTraded => Math.Min(Bought, Sold);

    public Position After(long contracts, decimal price) =>
        new(Carried, Bought + Math.Max(contracts, 0), Sold + Math.Max(-contracts, 0), Cost + (contracts * price));
}
