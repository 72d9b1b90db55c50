using System.Numerics;

namespace Medip.Bonds;

/// <summary>An exact rational number, so that cash is rounded once and only once. The denominator is positive.</summary>
internal readonly struct Fraction(BigInteger numerator, BigInteger denominator)
{
    private readonly BigInteger numerator = numerator;
    private readonly BigInteger denominator = denominator;

    public bool IsPositive => numerator.Sign > 0;

    public static implicit operator Fraction(long value) => new(value, 1);

    public static implicit operator Fraction(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var digits = new decimal(bits[0], bits[1], bits[2], value < 0, scale: 0);
        return new Fraction(new BigInteger(digits), BigInteger.Pow(10, value.Scale));
    }

    public static Fraction operator +(Fraction a, Fraction b) =>
        new((a.numerator * b.denominator) + (b.numerator * a.denominator), a.denominator * b.denominator);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.numerator * b.numerator, a.denominator * b.denominator);

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a.numerator * b.denominator * b.numerator.Sign, a.denominator * BigInteger.Abs(b.numerator));

    /// <summary>Rounds half up (away from zero). The result carries exactly that many decimals.</summary>
    public decimal Round(byte decimals)
    {
        var doubled = 2 * BigInteger.Abs(numerator) * BigInteger.Pow(10, decimals);
        var units = (doubled + denominator) / (2 * denominator);
        return (decimal)(units * numerator.Sign) * new decimal(1, 0, 0, isNegative: false, decimals);
    }
}
