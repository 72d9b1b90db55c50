namespace Medip.Engine.Tests;

/// <summary>
/// An instrument in the <see cref="ReferenceMarket"/>, with its figures written out by hand. Its quoting clocks are the plain
/// kind: whenever time passes, it is added for each maker whose proposal counts.
/// </summary>
/// <param name="Obliged">Whether a maker must quote it.</param>
internal sealed record ReferenceListing(string Isin, bool IsBill, long Minimum, long Spread, long Size, Func<int, bool> Obliged)
{
    private readonly Dictionary<int, (TimeSpan Quoted, TimeSpan Credited)> clocks = [];
    private readonly Dictionary<int, (DateTime Start, TimeSpan Length)> gaps = [];
    private TimeSpan available;

    public ReferenceBook Book { get; set; } = null!;

    public Dictionary<int, int> Sessions { get; } = [];

    public long Step => IsBill ? 1_000 : 10_000;

    public long SpreadOf(long bid, long offer) => IsBill ? bid - offer : offer - bid;

    public Counting CountingOf(int maker) => Book.Of(maker) switch
    {
        _ when !Obliged(maker) => Counting.NotObliged,
        null => Counting.NoProposal,
        { Suspended: true } => Counting.Suspended,
        { Bid.Left: 0 } or { Offer.Left: 0 } => Counting.OneSided,
        var (bid, offer) when SpreadOf(bid.Price, offer.Price) > Spread => Counting.TooWide,
        var (bid, offer) when bid.Left < Size || offer.Left < Size => Counting.TooSmall,
        _ => Counting.Counts,
    };

    /// <summary>Trading time passes with the instrument open.</summary>
    public void Pass(TimeSpan span, int makers)
    {
        available += span;
        for (var maker = 0; maker < makers; maker++)
        {
            if (CountingOf(maker) == Counting.Counts)
            {
                Earn(maker, span, TimeSpan.Zero);
            }
            else if (gaps.TryGetValue(maker, out var gap))
            {
                gaps[maker] = (gap.Start, gap.Length + span);
            }
        }
    }

    public void StartGap(int maker, DateTime now) => gaps[maker] = (now, TimeSpan.Zero);

    public void DropGap(int maker) => gaps.Remove(maker);

    public void EndGap(int maker, DateTime now)
    {
        if (gaps.Remove(maker, out var gap) && now - gap.Start <= TimeSpan.FromSeconds(300))
        {
            Earn(maker, gap.Length, gap.Length);
        }
    }

    /// <summary>Five hours are due in a trading period of nine and a half.</summary>
    public ObligationResult ResultOf(int maker, string code) => new(
        code, Isin, new(available.Ticks * 10 / 19), clocks.GetValueOrDefault(maker).Quoted,
        clocks.GetValueOrDefault(maker).Credited);

    public void StartDay()
    {
        clocks.Clear();
        available = TimeSpan.Zero;
    }

    private void Earn(int maker, TimeSpan quoted, TimeSpan credited)
    {
        var clock = clocks.GetValueOrDefault(maker);
        clocks[maker] = (clock.Quoted + quoted, clock.Credited + credited);
    }
}
