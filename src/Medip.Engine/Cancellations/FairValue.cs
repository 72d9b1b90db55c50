using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The fair market value of Annex O e: on each side, the average of the answers without the highest and the lowest. A third
/// has no exact decimal, so the test is made on the sums.
/// </summary>
internal sealed class FairValue(IReadOnlyList<FairQuote> answers)
{
    private readonly int count = answers.Count - 2;
    private readonly decimal bids = MiddleSum(answers.Select(answer => answer.Bid));
    private readonly decimal offers = MiddleSum(answers.Select(answer => answer.Offer));

    /// <summary>To six decimals, for people to read.</summary>
    public decimal Bid => Shown(bids);

    /// <summary>To six decimals, for people to read.</summary>
    public decimal Offer => Shown(offers);

    /// <summary>Whether the requester lost strictly more than half the fair spread beyond its side of the fair value.</summary>
    public bool Condemns(decimal level, Side requester, Segment segment)
    {
        // A higher yield is a lower price.
        var sign = segment == Segment.BT ? -1 : 1;
        var (price, bid, offer) = (sign * level * count, sign * bids, sign * offers);
        return 2 * (requester == Side.Sell ? bid - price : price - offer) > offer - bid;
    }

    private static decimal MiddleSum(IEnumerable<decimal> values) => values.Order().Skip(1).SkipLast(1).Sum();

    private decimal Shown(decimal sum) => Price.Of(Math.Round(sum / count, 6, MidpointRounding.AwayFromZero)).PerCent;
}
