using System.Collections.Immutable;
using System.Globalization;

namespace Medip.Bonds.Tests;

/// <summary>Reads the dates, numbers and plain CSV files that the tests' expectations are written in.</summary>
internal static class Figures
{
    public static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    public static DateOnly? OptionalDate(string? text) => string.IsNullOrEmpty(text) ? null : Date(text);

    public static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    public static List<Dictionary<string, string>> Rows(params string[] path)
    {
        var lines = File.ReadAllLines(Repository.PathTo(path)).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static BondTerms Fixed(decimal coupon, string maturity, string? issue = null, string? firstCoupon = null) =>
        new(InstrumentType.OT, Date(maturity))
        {
            Coupon = coupon,
            IssueDate = OptionalDate(issue),
            FirstCoupon = OptionalDate(firstCoupon),
        };

    public static BondTerms Floating(DayCount dayCount, string maturity, params (string Start, decimal Rate)[] fixings) =>
        new(InstrumentType.OTRV, Date(maturity))
        {
            DayCount = dayCount,
            Fixings = fixings.ToImmutableSortedDictionary(fixing => Date(fixing.Start), fixing => fixing.Rate),
        };

    public static BondTerms Bill(string maturity) => new(InstrumentType.BT, Date(maturity));
}
