namespace Medip.Engine;

internal enum Bucket
{
    Bill = 1,
    ShortTerm = 2,
    A = 3,
    B = 4,
    C = 5,
    D = 6,
}

/// <summary>Classes an instrument by the time left to its maturity (Annex A). A boundary belongs to the shorter bucket.</summary>
internal static class MaturityBuckets
{
    public static Bucket Of(Instrument instrument, Rulebook rules, DateOnly today)
    {
        var maturity = instrument.Terms.Maturity;
        return instrument.Segment == Segment.BT ? Bucket.Bill
            : maturity <= today.AddMonths(rules.ShortTermMonths) ? Bucket.ShortTerm
            : maturity <= today.AddMonths(rules.BucketAMonths) ? Bucket.A
            : maturity <= today.AddMonths(rules.BucketBMonths) ? Bucket.B
            : maturity <= today.AddMonths(rules.BucketCMonths) ? Bucket.C
            : Bucket.D;
    }
}
