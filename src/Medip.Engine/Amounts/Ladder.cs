using System.Numerics;

namespace Medip.Engine;

/// <summary>
/// The multiples of a step between two bounds: the prices or quantities that are allowed. Four values of each proposal are
/// tested, so the test does not divide. Multiplying by the step's inverse turns a multiple into its quotient and anything
/// else into a huge number (Granlund and Montgomery, 1994), and one comparison then checks the step and both bounds.
/// </summary>
internal readonly struct Ladder
{
    private readonly long lowestRung;
    private readonly ulong rungs;
    private readonly ulong inverse;
    private readonly int twos;
    private readonly long step;

    public Ladder(long lowest, long highest, long step)
    {
        this.step = step;
        lowestRung = lowest + ((step - (lowest % step)) % step);
        rungs = highest < lowestRung ? 0 : (ulong)((highest - lowestRung) / step) + 1;
        twos = BitOperations.TrailingZeroCount(step);

        // Newton's iteration, which doubles the number of right bits each time.
        var odd = (ulong)step >> twos;
        inverse = odd;
        while (odd * inverse != 1)
        {
            inverse *= 2 - (odd * inverse);
        }
    }

    public bool Holds(long value) => BitOperations.RotateRight((ulong)(value - lowestRung) * inverse, twos) < rungs;

    /// <summary>Whatever the bounds. This divides, so it is for saying why a value is not held.</summary>
    public bool IsOnStep(long value) => value % step == 0;
}
