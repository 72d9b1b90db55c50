using System.Globalization;
using System.Text.RegularExpressions;

namespace Medip.Client;

/// <summary>
/// What an instrument is quoted in, exactly and in per cent: a bond's clean price, or a bill's yield. Comparisons are of the
/// figures, so for a bill the lower one is the dearer.
/// </summary>
/// <param name="Value">Per cent. A yield may be zero or negative.</param>
public readonly partial record struct Price(decimal Value) : IComparable<Price>, IFormattable
{
    /// <summary>Lets a decimal stand for a price. There is no such conversion from binary floating point.</summary>
    public static implicit operator Price(decimal value) => new(value);

    /// <summary>Raises the figure.</summary>
    public static Price operator +(Price price, decimal change) => new(price.Value + change);

    /// <summary>Lowers the figure.</summary>
    public static Price operator -(Price price, decimal change) => new(price.Value - change);

    /// <summary>Compares the figures.</summary>
    public static bool operator <(Price left, Price right) => left.Value < right.Value;

    /// <summary>Compares the figures.</summary>
    public static bool operator >(Price left, Price right) => left.Value > right.Value;

    /// <summary>Compares the figures.</summary>
    public static bool operator <=(Price left, Price right) => left.Value <= right.Value;

    /// <summary>Compares the figures.</summary>
    public static bool operator >=(Price left, Price right) => left.Value >= right.Value;

    /// <summary>Reads the API's decimal text, such as <c>99.60</c> or <c>-0.015</c>, whatever the culture.</summary>
    /// <exception cref="FormatException">It is not such text.</exception>
    public static Price Parse(string text) => TryParse(text, out var price)
        ? price
        : throw new FormatException("A price or yield is a decimal with a point, such as 99.60 or -0.015.");

    /// <summary>As <see cref="Parse"/>, but false for other text, such as the empty text that means no value.</summary>
    public static bool TryParse(string? text, out Price price)
    {
        var valid = text is not null && DecimalText().IsMatch(text);
        price = valid ? new(decimal.Parse(text!, CultureInfo.InvariantCulture)) : default;
        return valid;
    }

    /// <inheritdoc/>
    public int CompareTo(Price other) => Value.CompareTo(other.Value);

    /// <summary>The API's decimal text.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Formats the figure as a decimal or, with no format, as the API's text.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.IsNullOrEmpty(format) ? ToString() : Value.ToString(format, formatProvider);

    // No more digits than a decimal holds, so that nothing is rounded.
    [GeneratedRegex(@"\A-?[0-9]{1,15}(\.[0-9]{1,13})?\z")]
    private static partial Regex DecimalText();
}
