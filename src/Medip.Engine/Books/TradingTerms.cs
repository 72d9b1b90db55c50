using Medip.Primitives;

namespace Medip.Engine;

/// <summary>What the rules make of an instrument today, worked out ahead so that a command only compares.</summary>
internal readonly struct TradingTerms
{
    // Outside these yields a bill's price is no longer meaningful (Annex I).
    private const int LowestYield = -20;
    private const int HighestYield = 100;

    // Fields, since a property would copy a ladder for each test.
    public readonly Ladder Prices;
    public readonly Ladder ProposalQuantities;
    public readonly Ladder AcceptanceQuantities;

    public TradingTerms(Instrument instrument, Rulebook rules, DateOnly today, Rejection? halt, TradingLimits limits)
    {
        var bill = instrument.Segment == Segment.BT;
        SettlementDate = SettlementCycle.DateFor(instrument, rules, today);
        Stopped = halt ?? Unsettleable(instrument, SettlementDate);
        Minimum = new(bill
            ? rules.MinimumBill
            : instrument.Class == InstrumentClass.Benchmark ? rules.MinimumBenchmark : rules.MinimumOther);
        Maximum = new(limits.MaxQuantity ?? Quantity.Largest.Euros);
        Lowest = Price.Of(limits.Lowest ?? RangeOf(instrument.Segment).Lowest);
        Highest = Price.Of(limits.Highest ?? RangeOf(instrument.Segment).Highest);
        Prices = new(Lowest.Millionths, Highest.Millionths, Price.Of(bill ? rules.YieldStep : rules.PriceStep).Millionths);
        ProposalQuantities = new(Minimum.Euros, Maximum.Euros, rules.QuantityStep);
        AcceptanceQuantities = new(1, Maximum.Euros, rules.QuantityStep);
        HasCollar = limits.HasCollar;
        Requirement = SettlementDate < instrument.Terms.Maturity ? QuotingRequirement.For(instrument, rules, today) : default;
    }

    /// <summary>Why nothing can be entered: a halt, maturity or a missing fixing.</summary>
    public Rejection? Stopped { get; }

    /// <summary>Annex C.</summary>
    public Quantity Minimum { get; }

    public Quantity Maximum { get; }

    /// <summary>The lowest price or yield that a proposal may have.</summary>
    public Price Lowest { get; }

    public Price Highest { get; }

    public bool HasCollar { get; }

    public QuotingRequirement Requirement { get; }

    public DateOnly SettlementDate { get; }

    /// <summary>Why a figure cannot be a price or, for a bill, a yield, whatever the step and the collar.</summary>
    public static Rejection? CheckLevel(Segment segment, decimal perCent) =>
        perCent < RangeOf(segment).Lowest || perCent > RangeOf(segment).Highest ? OutOfRange(segment)
        : perCent != Math.Round(perCent, 6) ? new(Reason.OffStep, "A price or yield has at most six decimals.")
        : null;

    public static Rejection OutOfRange(Segment segment) => new(Reason.OutOfRange, segment == Segment.BT
        ? $"A yield must be from {LowestYield} to {HighestYield} per cent."
        : $"A price must be above 0 and at most {Price.Largest} per cent.");

    /// <summary>Whether what remains of a side is within the instrument's limits.</summary>
    public bool Admits(in Quote side) => side.Quantity.IsZero || (side.Quantity <= Maximum && Covers(side.Price));

    public bool Covers(Price price) => price.Millionths >= Lowest.Millionths && price.Millionths <= Highest.Millionths;

    private static (decimal Lowest, decimal Highest) RangeOf(Segment segment) =>
        segment == Segment.BT ? (LowestYield, HighestYield) : (new Price(1).PerCent, Price.Largest);

    private static Rejection? Unsettleable(Instrument instrument, DateOnly settlement) =>
        settlement >= instrument.Terms.Maturity
            ? new(
                Reason.Matured,
                $"{instrument.Isin} no longer trades: a trade would settle on {settlement:O}, "
                + $"and it matures on {instrument.Terms.Maturity:O}.")
        : instrument.Segment == Segment.BT && instrument.Terms.Maturity > settlement.AddYears(Bonds.TermsCheck.LongestBillYears)
            ? new(Reason.OutOfRange, $"{instrument.Isin} is listed as a bill, but matures too far ahead to be priced as one.")
        : instrument.Terms.MissingFixing(settlement) is { } period
            ? new(Reason.MissingFixing,
                $"{instrument.Isin} has no rate for the period from {period:O}; the operator must load its fixing.")
        : null;
}
