namespace Medip.Bonds;

/// <summary>Exponentials in decimal. Those of binary floating point differ between platforms, and a replay must not.</summary>
internal static class DecimalMath
{
    private const decimal Log2 = 0.6931471805599453094172321215m;
    private const decimal Negligible = 1e-22m;

    public static decimal Exp(decimal x)
    {
        var (sum, term) = (1m, 1m);
        for (var n = 1; term > Negligible; n++)
        {
            term *= Math.Abs(x) / n;
            sum += term;
        }

        return x < 0 ? 1 / sum : sum;
    }

    public static decimal Log(decimal x)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(x);
        var doublings = 0;
        for (; x > 1.4m; doublings++)
        {
            x /= 2;
        }

        for (; x < 0.7m; doublings--)
        {
            x *= 2;
        }

        // ln x = 2 (z + z^3/3 + z^5/5 + ...), with z = (x - 1) / (x + 1).
        var power = (x - 1) / (x + 1);
        var square = power * power;
        var sum = 0m;
        for (var n = 1; Math.Abs(power) > Negligible; n += 2)
        {
            sum += power / n;
            power *= square;
        }

        return (2 * sum) + (doublings * Log2);
    }
}
