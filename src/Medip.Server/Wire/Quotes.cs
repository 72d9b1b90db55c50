using System.Globalization;
using Medip.Bonds;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Prices, yields and cash as the API's exact decimal text.</summary>
internal static class Quotes
{
    private const int Longest = 40;

    /// <summary>As the market writes it: at least two decimals for a price, and three for a yield.</summary>
    public static string Text(decimal quote, bool isYield) =>
        quote.ToString(isYield ? "0.000###" : "0.00####", CultureInfo.InvariantCulture);

    public static string Derived(decimal value) =>
        Math.Round(value, 6, MidpointRounding.AwayFromZero).ToString("F6", CultureInfo.InvariantCulture);

    public static string Cash(decimal euros) => euros.ToString("F2", CultureInfo.InvariantCulture);

    /// <summary>What was quoted, and the other of the two derived from it; empty where there is none.</summary>
    public static (string Price, string Yield) PriceAndYield(BondTerms terms, DateOnly settlement, decimal quote) =>
        terms.Type == InstrumentType.BT
            ? (Derived(Pricing.BillPrice(quote, terms.Maturity.DayNumber - settlement.DayNumber)), Text(quote, isYield: true))
            : (Text(quote, isYield: false), Pricing.YieldToMaturity(terms, settlement, quote) is { } yield ? Derived(yield) : "");

    /// <summary>
    /// Reads a price or a yield, or says why it cannot be one. Two are read for each proposal, so it does not use <c>decimal</c>.
    /// </summary>
    public static Rejection? Parse(string field, string text, out Price price)
    {
        price = default;
        var digits = text.AsSpan(text.StartsWith('-') ? 1 : 0);
        var (millionths, worth, point, tooFine) = (0L, Price.Scale, -1, false);
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = digits[i] - '0';
            if ((uint)digit > 9)
            {
                if (digits[i] != '.' || point >= 0 || i == 0 || i == digits.Length - 1)
                {
                    return Malformed(field);
                }

                point = i;
            }
            else if (point < 0)
            {
                // Held just out of range, so that no number of digits can overflow.
                millionths = Math.Min((millionths * 10) + (digit * Price.Scale), int.MaxValue);
            }
            else
            {
                worth /= 10;
                millionths += digit * worth;
                tooFine |= worth == 0 && digit != 0;
            }
        }

        if (digits.IsEmpty || text.Length > Longest)
        {
            return text.Length == 0 ? Fields.Missing(field) : Malformed(field);
        }

        if (millionths > (long)Price.Largest * Price.Scale)
        {
            return new(Reason.OutOfRange, $"The {field} must be within {Price.Largest} per cent of zero.");
        }

        price = new((int)(digits.Length == text.Length ? millionths : -millionths));
        return tooFine ? new(Reason.OffStep, $"The {field} has more than six decimals, which is finer than any step.") : null;
    }

    private static Rejection Malformed(string field) =>
        new(Reason.InvalidValue, $"The {field} must be decimal text of up to {Longest} characters, such as 99.60 or -0.015.");
}
