using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class QuotingRequirementTests
{
    [Theory]
    [InlineData(InstrumentClass.Benchmark, 0, 4, 10)]
    [InlineData(InstrumentClass.Benchmark, 2, 15, 10)]
    [InlineData(InstrumentClass.Benchmark, 5, 25, 10)]
    [InlineData(InstrumentClass.Benchmark, 10, 30, 10)]
    [InlineData(InstrumentClass.Benchmark, 20, 40, 5)]
    [InlineData(InstrumentClass.Liquid, 0, 4, 10)]
    [InlineData(InstrumentClass.Liquid, 2, 5, 5)]
    [InlineData(InstrumentClass.Liquid, 5, 7, 5)]
    [InlineData(InstrumentClass.Liquid, 10, 10, 5)]
    [InlineData(InstrumentClass.Liquid, 20, 25, 2.5)]
    internal void Each_row_of_Annex_G_is_inclusive(InstrumentClass kind, int years, int ticks, decimal millions) => Check(
        years == 0 ? NewBill(IsinOf(1), kind, new(2027, 3, 19)) : NewBond(IsinOf(1), kind, new(2026 + years, 12, 15)), ticks,
        millions);

    [Fact]
    public void An_instrument_may_have_its_own_row() => Check(
        NewBond(IsinOf(1), InstrumentClass.Benchmark, new(2037, 4, 15)) with { MaxSpread = 50, MinQuoteQuantity = 5_000_000 }, 50,
        5);

    [Theory]
    [InlineData("2027-10-01", Bucket.ShortTerm, Bucket.A)]
    [InlineData("2030-04-01", Bucket.A, Bucket.B)]
    [InlineData("2033-04-01", Bucket.B, Bucket.C)]
    [InlineData("2038-04-01", Bucket.C, Bucket.D)]
    internal void A_maturity_on_a_boundary_falls_in_the_shorter_bucket(string boundary, Bucket on, Bucket after)
    {
        var maturity = DateOnly.ParseExact(boundary, "O");

        Assert.Equal((on, after), (BucketOf(maturity), BucketOf(maturity.AddDays(1))));

        static Bucket BucketOf(DateOnly date) =>
            MaturityBuckets.Of(NewBond(Bond, InstrumentClass.Benchmark, date), new(), new(2026, 10, 1));
    }

    [Fact]
    public void A_bond_within_a_year_of_maturity_has_no_obligation()
    {
        var day = new Scenario();
        day.Must(new AddInstruments([NewBond(IsinOf(1), InstrumentClass.Benchmark, new(2027, 10, 1))]));

        day.Propose("MM1", IsinOf(1), 10, 99.99m, 100, 10);

        Assert.Equal(Counting.NotObliged, day.Last<ProposalChanged>().Counting);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_proposal_that_does_not_count_is_rejected_only_under_the_switch(bool strict)
    {
        var day = new Scenario(rules: new() { RejectWideProposals = strict });

        Assert.Equal(strict ? Reason.NotCounting : null, day.Propose("MM1", Bond, 10, 99.69m, 100, 10)?.Reason);
        Assert.Equal(strict ? Reason.NotCounting : null, day.Propose("MM1", Bond, 10, 99.70m, 100, 9.9m)?.Reason);
        Assert.Null(day.Propose("MM1", Bond, 10, 99.70m, 100, 10));
        Assert.Null(day.Propose("MM1", OtherBond, 5, 90, 100, 5));
    }

    private static void Check(Instrument instrument, int ticks, decimal millions)
    {
        var day = new Scenario(rules: new() { MinimumBenchmark = 1, MinimumOther = 1, MinimumBill = 1 });
        day.Must(
            new AddInstruments([instrument.Class == InstrumentClass.Liquid ? instrument with { Makers = ["MM1"] } : instrument]));
        var (spread, step) = instrument.Segment == Segment.BT ? (ticks * -0.01m, -0.001m) : (ticks * 0.01m, 0.01m);

        Assert.Equal((Counting.Counts, true), Judge(millions, spread, millions));
        Assert.Equal((Counting.TooWide, false), Judge(millions, spread + step, millions));
        Assert.Equal((Counting.TooSmall, false), Judge(millions - 0.1m, spread, millions));
        Assert.Equal((Counting.TooSmall, false), Judge(millions, spread, millions - 0.1m));

        (Counting Told, bool ClockRuns) Judge(decimal bidSize, decimal width, decimal offerSize)
        {
            Assert.Null(day.Propose("MM1", instrument.Isin, bidSize, 50, 50 + width, offerSize));
            return (day.Last<ProposalChanged>().Counting, day.Book(instrument.Isin)[day.Member("MM1").Slot].Clock.Running);
        }
    }
}
