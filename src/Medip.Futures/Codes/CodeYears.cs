using System.Globalization;

namespace Medip.Futures;

/// <summary>A code gives only part of its year, so it is read against a reference date.</summary>
internal static class CodeYears
{
    /// <summary>The year with these last digits that is nearest to the reference.</summary>
    public static int FromTwoDigits(string digits, DateOnly reference) =>
        Next(int.Parse(digits, CultureInfo.InvariantCulture), reference.Year - 50, 100);

    /// <summary>The first such month that is not past, where years repeat in a cycle of which 2000 is the start.</summary>
    public static ContractMonth Coming(int month, int placeInCycle, int cycle, DateOnly reference) =>
        new(Next(2000 + placeInCycle, month < reference.Month ? reference.Year + 1 : reference.Year, cycle), month);

    private static int Next(int like, int from, int cycle) => from + ((((like - from) % cycle) + cycle) % cycle);
}
