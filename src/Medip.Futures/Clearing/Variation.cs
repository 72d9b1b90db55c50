namespace Medip.Futures;

/// <summary>A position's gain on a day (Ibovespa, item 11). A loss is negative.</summary>
/// <param name="Rounding">A cent that this member gives up or gets, so that the month's variation sums to zero.</param>
internal readonly record struct Variation(decimal Amount, decimal Rounding)
{
    /// <summary>
    /// Each member's, rounded once. With an adjusted size the rounded amounts can miss zero by a few cents, and no clearing
    /// house stands between the members: those whom rounding favoured most give a cent back each, or the reverse.
    /// </summary>
    public static Dictionary<string, Variation> Of(MonthState month, decimal price)
    {
        var exact = month.Positions.Select(pair => (Member: pair.Key, Amount: Exact(pair.Value, month, price))).ToList();
        var excess = exact.Sum(each => Figures.Cash(each.Amount));
        var (sign, cents) = (Math.Sign(excess), Math.Abs(excess) * 100);
        return exact.OrderByDescending(each => sign * (Figures.Cash(each.Amount) - each.Amount))
            .Select((each, place) => (each.Member, each.Amount, Rounding: place < cents ? -sign * 0.01m : 0.00m))
            .ToDictionary(each => each.Member, each => new Variation(Figures.Cash(each.Amount) + each.Rounding, each.Rounding));
    }

    private static decimal Exact(Position position, MonthState month, decimal price)
    {
        var onTrades = (price * (position.Bought - position.Sold)) - position.Cost;
        var onCarried = position.Carried == 0 ? 0 : (price - month.ReferencePrice!.Value) * position.Carried;
        return (onTrades + onCarried) * month.Size;
    }
}
