using Medip.Bonds;

namespace Medip.Futures;

/// <summary>The bounds and the rounding of the market's figures. Within the bounds no sum can overflow a decimal.</summary>
internal static class Figures
{
    public const byte PriceDecimals = 4;
    public const decimal MaxPrice = 10_000_000;
    public const decimal MaxSize = 100_000;

    /// <summary>The most that one contract may be worth.</summary>
    public const decimal MaxValue = 1_000_000_000;

    /// <summary>To the cent, a half away from zero, so that a gain and the matching loss round alike.</summary>
    public static decimal Cash(decimal amount) => ((Fraction)amount).Round(2);

    /// <summary>The multiple of the step that is nearest to a mean, a half up.</summary>
    public static decimal MeanOnStep(decimal sum, long count, decimal step) => ((Fraction)sum / count / step).Round(0) * step;

    public static string? Problem(string field, decimal value, decimal max, int decimals, bool zeroAllowed = false) =>
        value < 0 || (value == 0 && !zeroAllowed) || value > max
            ? $"The {field} is {value}; it must be {(zeroAllowed ? "0 or more" : "above 0")} and at most {max}."
        : decimal.Round(value, decimals) != value ? $"The {field} is {value}; it may have at most {decimals} decimals."
        : null;

    /// <summary>Folds figures into a fact's fingerprint, whatever their size or trailing zeros.</summary>
    public static long Fingerprint(params ReadOnlySpan<decimal> figures)
    {
        var hash = 17L;
        foreach (var figure in figures)
        {
            hash = unchecked((hash * 31) + (long)(figure % 1e14m * 10_000));
        }

        return hash;
    }
}
