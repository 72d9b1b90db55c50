using System.Globalization;

namespace Medip.Engine;

/// <summary>Euros of nominal.</summary>
internal readonly record struct Quantity(long Euros)
{
    /// <summary>Far above any real trade, and low enough for any amount to fit SWIFT's field.</summary>
    public static readonly Quantity Largest = new(50_000_000_000);

    public bool IsZero => Euros == 0;

    public static Quantity Min(Quantity a, Quantity b) => new(Math.Min(a.Euros, b.Euros));

    public static Quantity operator -(Quantity a, Quantity b) => new(a.Euros - b.Euros);

    public static bool operator <(Quantity a, Quantity b) => a.Euros < b.Euros;

    public static bool operator >(Quantity a, Quantity b) => a.Euros > b.Euros;

    public static bool operator <=(Quantity a, Quantity b) => a.Euros <= b.Euros;

    public static bool operator >=(Quantity a, Quantity b) => a.Euros >= b.Euros;

    public override string ToString() => Euros.ToString("N0", CultureInfo.InvariantCulture);
}
