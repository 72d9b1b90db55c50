namespace Medip.Futures;

/// <summary>Margin for each contract, and for each spread: one long and one short in different months, margined once.</summary>
internal sealed record MarginRates(decimal Outright, decimal Spread)
{
    /// <param name="positions">A member's net contracts in each month.</param>
    public MarginDue On(IEnumerable<long> positions)
    {
        var (longs, shorts) = (positions.Sum(net => Math.Max(net, 0)), positions.Sum(net => Math.Max(-net, 0)));
        var (outrights, spreads) = (Math.Abs(longs - shorts), Math.Min(longs, shorts));
        return new(outrights, spreads, Figures.Cash((outrights * Outright) + (spreads * Spread)));
    }

    public string? Problem() =>
        Figures.Problem("margin.outright", Outright, Figures.MaxValue, 2, zeroAllowed: true)
        ?? Figures.Problem("margin.spread", Spread, Figures.MaxValue, 2, zeroAllowed: true);
}

internal sealed record MarginDue(long Outrights, long Spreads, decimal Amount);
