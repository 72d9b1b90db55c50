using Medip.Primitives;

namespace Medip.Engine;

/// <summary>What the rules make of an instrument today, worked out ahead so that a command only compares.</summary>
internal readonly struct TradingTerms
{
    // Outside these yields a bill's price is no longer meaningful (Annex I).
    private const int LowestYield = -20;
    private const int HighestYield = 100;

    public TradingTerms(Instrument instrument, Rulebook rules, DateOnly today, Rejection? halt)
    {
        var bill = instrument.Segment == Segment.BT;
        SettlementDate = SettlementCycle.DateFor(instrument, rules, today);
        Stopped = halt ?? Unsettleable(instrument, SettlementDate);
        PriceStep = new(Price.Of(bill ? rules.YieldStep : rules.PriceStep).Millionths);
        QuantityStep = new(rules.QuantityStep);
        Minimum = new(bill ? rules.MinimumBill : instrument.Class == InstrumentClass.Benchmark ? rules.MinimumBenchmark : rules.MinimumOther);
        Maximum = Quantity.Largest;
        Lowest = bill ? Price.Of(LowestYield) : new(1);
        Highest = Price.Of(bill ? HighestYield : Price.Largest);
        Requirement = SettlementDate < instrument.Terms.Maturity ? QuotingRequirement.For(instrument, rules, today) : default;
    }

    /// <summary>Why nothing can be entered: a halt, maturity or a missing fixing.</summary>
    public Rejection? Stopped { get; }

    public Step PriceStep { get; }

    public Step QuantityStep { get; }

    /// <summary>Annex C.</summary>
    public Quantity Minimum { get; }

    public Quantity Maximum { get; }

    /// <summary>The lowest price or yield that a proposal may have.</summary>
    public Price Lowest { get; }

    public Price Highest { get; }

    public QuotingRequirement Requirement { get; }

    public DateOnly SettlementDate { get; }

    public bool Covers(Price price) => price.Millionths >= Lowest.Millionths && price.Millionths <= Highest.Millionths;

    private static Rejection? Unsettleable(Instrument instrument, DateOnly settlement) =>
        settlement >= instrument.Terms.Maturity
            ? new(Reason.Matured, $"{instrument.Isin} no longer trades: a trade would settle on {settlement:O}, and it matures on {instrument.Terms.Maturity:O}.")
        : instrument.Terms.MissingFixing(settlement) is { } period
            ? new(Reason.MissingFixing, $"{instrument.Isin} has no rate for the period from {period:O}; the operator must load its fixing.")
        : null;
}
