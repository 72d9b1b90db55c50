using System.Globalization;

namespace Medip.Engine;

/// <summary>A clean price or, for a bill, a yield (Art. 1), in millionths of one per cent.</summary>
internal readonly record struct Price(int Millionths)
{
    public const int Scale = 1_000_000;

    /// <summary>No price, yield or limit is further from zero than this many per cent.</summary>
    public const int Largest = 1000;

    public decimal PerCent => (decimal)Millionths / Scale;

    /// <summary>For a value already known to be in range and to have at most six decimals.</summary>
    public static Price Of(decimal perCent) => new((int)(perCent * Scale));

    public override string ToString() => PerCent.ToString(CultureInfo.InvariantCulture);
}
