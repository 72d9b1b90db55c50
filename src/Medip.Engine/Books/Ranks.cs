using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The prices on one side of a book: a fixed place for each maker, unsorted, where a higher rank is a better price. With a
/// few dozen makers a vector scan finds the best sooner than any sorted structure can be kept in order. Where the
/// processor lacks 256-bit vectors the runtime emulates them, with the same results.
/// </summary>
internal struct Ranks()
{
    public const int Empty = int.MinValue;

    private const int Width = 8;

    private Vector256<int>[] vectors = [];

    public int Best { get; private set; } = Empty;

    public readonly int this[int slot] => MemoryMarshal.Cast<Vector256<int>, int>(vectors)[slot];

    public void Reserve(int slots)
    {
        var before = vectors.Length;
        if (slots > before * Width)
        {
            Array.Resize(ref vectors, (slots + Width - 1) / Width);
            vectors.AsSpan(before).Fill(Vector256.Create(Empty));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, int rank)
    {
        // The whole vector is stored, because a vector load just after a store to one of its lanes stalls.
        var all = vectors;
        ref var vector = ref all[(uint)slot / Width];
        var lane = Vector256.Equals(Vector256<int>.Indices, Vector256.Create(slot & (Width - 1)));
        vector = Vector256.ConditionalSelect(lane, Vector256.Create(rank), vector);

        var best = all[0];
        for (var i = 1; i < all.Length; i++)
        {
            best = Vector256.Max(best, all[i]);
        }

        var half = Vector128.Max(best.GetLower(), best.GetUpper());
        half = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        Best = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>Of the slots at the best price, the one whose side was entered first (Art. 22.2). The side must not be empty.</summary>
    public readonly int Oldest(Slot[] slots, Side side)
    {
        var (oldest, entered) = (0, long.MaxValue);
        var best = Vector256.Create(Best);
        var all = vectors;
        for (var first = 0; first < all.Length; first += 64 / Width)
        {
            // One mask for 64 slots keeps the unpredictable branches to one for each maker at the best price.
            var atBest = 0UL;
            for (var i = first; i < Math.Min(all.Length, first + (64 / Width)); i++)
            {
                atBest |= (ulong)Vector256.Equals(all[i], best).ExtractMostSignificantBits() << (i * Width);
            }

            for (; atBest != 0; atBest &= atBest - 1)
            {
                var slot = (first * Width) + BitOperations.TrailingZeroCount(atBest);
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
