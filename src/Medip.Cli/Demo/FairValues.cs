using Medip.Bonds;
using Medip.Server;

namespace Medip.Cli;

/// <summary>
/// What the simulated makers think that the instruments are worth: the sample prices' yield curve, drifting as a whole.
/// </summary>
internal sealed class FairValues
{
    private const int Steps = 600;
    private const decimal BillsBelowBonds = 0.05m;

    private readonly Dictionary<string, (ListedInstrument Listed, decimal Yield)> start;
    private readonly decimal[] drift = new decimal[Steps + 1];
    private readonly DemoClock clock;

    public FairValues(IReadOnlyList<ListedInstrument> instruments, DemoClock clock)
    {
        this.clock = clock;
        var prices = SampleMarket.Prices();
        var curve = instruments.Select(listed => listed.Instrument).Where(bond => prices.ContainsKey(bond.Isin))
            .Select(bond => (
                bond.Terms.Maturity,
                Yield: Pricing.YieldToMaturity(bond.Terms, SampleMarket.PricesSettle, prices[bond.Isin])!.Value))
            .ToList();
        start = instruments.ToDictionary(listed => listed.Instrument.Isin, listed =>
        {
            var terms = listed.Instrument.Terms;
            var nearest = curve.MinBy(point => Math.Abs(point.Maturity.DayNumber - terms.Maturity.DayNumber));
            return (listed, nearest.Yield - (terms.Type == InstrumentType.BT ? BillsBelowBonds : 0));
        });

        // Steps of up to a fifth of a basis point make a day's move of about three.
        for (var step = 1; step <= Steps; step++)
        {
            drift[step] = drift[step - 1] + (Random.Shared.Next(-20, 21) * 0.0001m);
        }
    }

    /// <summary>A bond's clean price or a bill's yield.</summary>
    public decimal Of(string isin)
    {
        var known = start[isin];
        var (terms, yield) = (known.Listed.Instrument.Terms, known.Yield + drift[(int)(clock.Share * Steps)]);
        return terms.Type == InstrumentType.BT ? yield : Pricing.CleanPrice(terms, known.Listed.Terms.SettlementDate, yield);
    }
}
