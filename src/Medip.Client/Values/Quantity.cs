using System.Globalization;
using System.Text.RegularExpressions;

namespace Medip.Client;

/// <summary>
/// An amount of a security. No number converts to one unasked, since C#'s <c>10m</c> is ten and a dealer's is ten million.
/// </summary>
/// <param name="Euros">Whole euros of nominal.</param>
public readonly partial record struct Quantity(long Euros) : IComparable<Quantity>
{
    private const decimal Million = 1_000_000;

    /// <summary>Adds two quantities.</summary>
    public static Quantity operator +(Quantity left, Quantity right) => new(checked(left.Euros + right.Euros));

    /// <summary>Takes one quantity from another.</summary>
    public static Quantity operator -(Quantity left, Quantity right) => new(checked(left.Euros - right.Euros));

    /// <summary>Compares two quantities.</summary>
    public static bool operator <(Quantity left, Quantity right) => left.Euros < right.Euros;

    /// <summary>Compares two quantities.</summary>
    public static bool operator >(Quantity left, Quantity right) => left.Euros > right.Euros;

    /// <summary>Compares two quantities.</summary>
    public static bool operator <=(Quantity left, Quantity right) => left.Euros <= right.Euros;

    /// <summary>Compares two quantities.</summary>
    public static bool operator >=(Quantity left, Quantity right) => left.Euros >= right.Euros;

    /// <summary>So many millions of euros.</summary>
    /// <exception cref="ArgumentException">That is not a whole number of euros.</exception>
    public static Quantity Millions(decimal millions) => decimal.IsInteger(millions * Million)
        ? new((long)(millions * Million))
        : throw new ArgumentException("A quantity is a whole number of euros.", nameof(millions));

    /// <summary>Reads <c>2500000</c>, <c>2.5m</c>, <c>500k</c> or <c>1bn</c>, whatever the culture. Nothing is rounded.</summary>
    /// <exception cref="FormatException">It is not such text, or not a whole number of euros.</exception>
    public static Quantity Parse(string text) => TryParse(text, out var quantity)
        ? quantity
        : throw new FormatException("A quantity is whole euros of nominal, such as 10m, 2.5m, 500k or 2500000.");

    /// <summary>As <see cref="Parse"/>, but false for other text.</summary>
    public static bool TryParse(string? text, out Quantity quantity)
    {
        quantity = default;
        if (QuantityText().Match(text ?? "") is not { Success: true } match)
        {
            return false;
        }

        var unit =
            match.Groups["unit"].Value.ToUpperInvariant() switch { "K" => 1000, "M" => Million, "BN" => 1000 * Million, _ => 1 };
        var euros = decimal.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture) * unit;
        var valid = decimal.IsInteger(euros) && euros <= long.MaxValue;
        quantity = valid ? new((long)euros) : default;
        return valid;
    }

    /// <inheritdoc/>
    public int CompareTo(Quantity other) => Euros.CompareTo(other.Euros);

    /// <summary>In millions and exact, such as <c>2.5m</c>.</summary>
    public override string ToString() => (Euros / Million).ToString("0.######'m'", CultureInfo.InvariantCulture);

    // A point needs a unit: "10.000" is ten thousand to a Portuguese reader, and must not pass for ten.
    [GeneratedRegex(@"\A((?<number>[0-9]{1,18})|(?<number>[0-9]{1,15}(\.[0-9]{1,9})?)(?<unit>[kKmM]|[bB][nN]))\z")]
    private static partial Regex QuantityText();
}
