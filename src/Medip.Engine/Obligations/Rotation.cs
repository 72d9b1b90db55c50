using System.Collections.Immutable;
using System.Numerics;

namespace Medip.Engine;

/// <summary>
/// The monthly draw of Annex L for one segment. The makers stand in a circle, and the instruments take their seats from it
/// in turn, so no maker has two instruments more than another. Each month the circle turns by a stride that shares no
/// factor with its size, so in as many months as there are makers each has sat in every seat once.
/// </summary>
internal static class Rotation
{
    /// <param name="buckets">The instruments, in groups of which every maker must get at least one.</param>
    /// <param name="least">The makers that each instrument needs.</param>
    public static IEnumerable<(string Isin, ImmutableArray<string> Makers)> Draw(
        DateOnly month, IEnumerable<IReadOnlyList<string>> buckets, IReadOnlyList<string> makers, int least)
    {
        if (makers.Count == 0)
        {
            yield break;
        }

        least = Math.Min(least, makers.Count);
        var stride = Enumerable.Range(least, makers.Count)
            .First(step => BigInteger.GreatestCommonDivisor(step, makers.Count).IsOne);
        var seat = ((month.Year * 12) + month.Month) % makers.Count * stride;
        foreach (var bucket in buckets)
        {
            // A bucket has a seat for every maker, however few its instruments.
            var seats = Math.Max(bucket.Count * least, makers.Count);
            for (var i = 0; i < bucket.Count; i++)
            {
                var taken = (seats / bucket.Count) + (i < seats % bucket.Count ? 1 : 0);
                yield return (bucket[i], [.. Enumerable.Range(seat, taken).Select(place => makers[place % makers.Count])]);
                seat += taken;
            }
        }
    }
}
