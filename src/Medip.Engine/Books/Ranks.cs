using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The prices in a book: a fixed pair of places, bid and offer, for each maker, unsorted, where a higher rank is a better
/// price. With a few dozen makers a vector scan finds the best sooner than any sorted structure can be kept in order. Where
/// the processor lacks 256-bit vectors the runtime emulates them, with the same results.
/// </summary>
internal struct Ranks()
{
    public const int Empty = int.MinValue;

    private const int PairsInVector = 4;
    private const int VectorsInMask = 8;
    private const ulong BidsInMask = 0x5555_5555_5555_5555;

    private Vector256<int>[] vectors = [];

    public int BestBid { get; private set; } = Empty;

    public int BestOffer { get; private set; } = Empty;

    public readonly (int Bid, int Offer) this[int slot] => MemoryMarshal.Cast<Vector256<int>, (int, int)>(vectors)[slot];

    public readonly int Best(Side side) => side == Side.Buy ? BestBid : BestOffer;

    public void Reserve(int slots)
    {
        var before = vectors.Length;
        if (slots > before * PairsInVector)
        {
            Array.Resize(ref vectors, (slots + PairsInVector - 1) / PairsInVector);
            vectors.AsSpan(before).Fill(Vector256.Create(Empty));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, int bid, int offer)
    {
        // The whole vector is stored, because a vector load just after a store to one of its lanes stalls.
        var all = vectors;
        ref var vector = ref all[(uint)slot / PairsInVector];
        var lanes = Vector256.Equals(Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3), Vector256.Create(slot & (PairsInVector - 1)));
        vector = Vector256.ConditionalSelect(lanes, Vector256.Create(((long)offer << 32) | (uint)bid).AsInt32(), vector);

        var best = Vector256.Create(Empty);
        foreach (var pairs in all)
        {
            best = Vector256.Max(best, pairs);
        }

        var two = Vector128.Max(best.GetLower(), best.GetUpper());
        var one = Vector128.Max(two, Vector128.Shuffle(two, Vector128.Create(2, 3, 0, 1)));
        BestBid = one.ToScalar();
        BestOffer = one.GetElement(1);
    }

    /// <summary>Of the slots at the best price, the one entered first (Art. 22.2). The side must not be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Oldest(Slot[] slots, Side side)
    {
        var (oldest, entered) = (0, long.MaxValue);
        var best = Vector256.Create(Best(side));
        var all = vectors;
        for (var first = 0; first < all.Length; first += VectorsInMask)
        {
            // One mask for 32 makers keeps the unpredictable branches to one for each maker at the best price.
            var atBest = 0UL;
            for (var i = Math.Min(all.Length, first + VectorsInMask) - 1; i >= first; i--)
            {
                atBest = (atBest << Vector256<int>.Count) | Vector256.Equals(all[i], best).ExtractMostSignificantBits();
            }

            for (atBest &= side == Side.Buy ? BidsInMask : ~BidsInMask; atBest != 0; atBest &= atBest - 1)
            {
                var slot = (first * PairsInVector) + (BitOperations.TrailingZeroCount(atBest) >> 1);
                var sequence = slots[slot].On(side).Sequence;
                if (sequence < entered)
                {
                    (oldest, entered) = (slot, sequence);
                }
            }
        }

        return oldest;
    }
}
