using System.Numerics;

namespace Medip.Engine;

/// <summary>
/// The step of a price or quantity. Four values of each proposal are tested against one, so the test multiplies by an
/// inverse where it would otherwise divide (Granlund and Montgomery, 1994).
/// </summary>
internal readonly struct Step
{
    private readonly ulong inverse;
    private readonly ulong largestQuotient;
    private readonly int twos;

    public Step(long size)
    {
        twos = BitOperations.TrailingZeroCount(size);
        largestQuotient = ulong.MaxValue / (ulong)size;
        var odd = (ulong)size >> twos;
        inverse = odd;
        while (odd * inverse != 1)
        {
            inverse *= 2 - (odd * inverse);
        }
    }

    public bool Divides(long value)
    {
        var sign = value >> 63;
        return BitOperations.RotateRight((ulong)((value ^ sign) - sign) * inverse, twos) <= largestQuotient;
    }
}
