using System.Runtime.CompilerServices;

namespace Medip.Engine;

/// <summary>The widest spread and smallest size with which a proposal counts (Annex G). The default is no requirement.</summary>
/// <param name="MaxSpread">In millionths of a per cent of price or yield.</param>
internal readonly record struct QuotingRequirement(int MaxSpread, Quantity MinSize)
{
    // A tick is 0.01 of price and a basis point 0.01 of yield (Art. 1).
    private const int Tick = Price.Scale / 100;

    public bool Exists => !MinSize.IsZero;

    /// <summary>In ticks or basis points.</summary>
    public decimal MaxTicks => (decimal)MaxSpread / Tick;

    public static QuotingRequirement For(Instrument instrument, Rulebook rules, DateOnly today)
    {
        (decimal Spread, long Size)? row = (instrument.Class, MaturityBuckets.Of(instrument, rules, today)) switch
        {
            (InstrumentClass.Benchmark, Bucket.Bill) => (rules.BenchmarkSpreadBill, rules.BenchmarkSizeBill),
            (InstrumentClass.Benchmark, Bucket.A) => (rules.BenchmarkSpreadA, rules.BenchmarkSizeA),
            (InstrumentClass.Benchmark, Bucket.B) => (rules.BenchmarkSpreadB, rules.BenchmarkSizeB),
            (InstrumentClass.Benchmark, Bucket.C) => (rules.BenchmarkSpreadC, rules.BenchmarkSizeC),
            (InstrumentClass.Benchmark, Bucket.D) => (rules.BenchmarkSpreadD, rules.BenchmarkSizeD),
            (InstrumentClass.Liquid, Bucket.Bill) => (rules.LiquidSpreadBill, rules.LiquidSizeBill),
            (InstrumentClass.Liquid, Bucket.A) => (rules.LiquidSpreadA, rules.LiquidSizeA),
            (InstrumentClass.Liquid, Bucket.B) => (rules.LiquidSpreadB, rules.LiquidSizeB),
            (InstrumentClass.Liquid, Bucket.C) => (rules.LiquidSpreadC, rules.LiquidSizeC),
            (InstrumentClass.Liquid, Bucket.D) => (rules.LiquidSpreadD, rules.LiquidSizeD),
            _ => null,
        };

        return row is var (spread, size)
            ? new((int)((instrument.MaxSpread ?? spread) * Tick), new(instrument.MinQuoteQuantity ?? size))
            : default;
    }

    // Makers change their sizes and spreads unpredictably, so this is written without branches. A live proposal's spread is
    // positive, and so never within the zero of no requirement.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMetBy(Book book, in Slot slot) =>
        (slot.Status == ProposalStatus.Live) & (slot.Bid.Quantity >= MinSize) & (slot.Offer.Quantity >= MinSize)
        & (book.Spread(slot.Bid.Price, slot.Offer.Price) <= MaxSpread);

    /// <summary>Whether a live proposal counts, or the first reason why not.</summary>
    public Counting Judge(Book book, in Proposal proposal) =>
        proposal.BidQuantity.IsZero || proposal.OfferQuantity.IsZero ? Counting.OneSided
        : book.Spread(proposal.Bid, proposal.Offer) > MaxSpread ? Counting.TooWide
        : proposal.BidQuantity < MinSize || proposal.OfferQuantity < MinSize ? Counting.TooSmall
        : Counting.Counts;
}
