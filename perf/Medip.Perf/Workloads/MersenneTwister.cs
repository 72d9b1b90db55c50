namespace Medip.Perf;

/// <summary>
/// MT19937 (Matsumoto and Nishimura), seeded and read as Python's <c>random.Random(seed).random()</c> does, so that a seed
/// names the same workload in any language.
/// </summary>
internal sealed class MersenneTwister
{
    private const int Size = 624;
    private const int Shift = 397;

    private readonly uint[] state = new uint[Size];
    private int position;

    public MersenneTwister(uint seed)
    {
        state[0] = 19_650_218;
        for (var i = 1; i < Size; i++)
        {
            state[i] = Spread(i, 1_812_433_253) + (uint)i;
        }

        var at = 1;
        for (var round = 0; round < (2 * Size) - 1; round++)
        {
            state[at] = round < Size
                ? (state[at] ^ Spread(at, 1_664_525)) + seed
                : (state[at] ^ Spread(at, 1_566_083_941)) - (uint)at;
            if (++at == Size)
            {
                (state[0], at) = (state[^1], 1);
            }
        }

        state[0] = 1u << 31;
    }

    /// <summary>From 0 up to, but not including, <paramref name="bound"/>.</summary>
    public int Below(int bound) => (int)((((long)(Next() >> 5) << 26) + (Next() >> 6)) / (double)(1L << 53) * bound);

    private uint Spread(int i, uint factor) => (state[i - 1] ^ (state[i - 1] >> 30)) * factor;

    private uint Next()
    {
        var joined = (state[position] & 0x8000_0000) | (state[(position + 1) % Size] & 0x7FFF_FFFF);
        var value = state[position] = state[(position + Shift) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908_B0DF);
        position = (position + 1) % Size;

        value ^= value >> 11;
        value ^= (value << 7) & 0x9D2C_5680;
        value ^= (value << 15) & 0xEFC6_0000;
        return value ^ (value >> 18);
    }
}
