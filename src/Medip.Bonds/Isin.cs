namespace Medip.Bonds;

/// <summary>The identifier of a security (ISO 6166).</summary>
internal static class Isin
{
    /// <summary>A sentence on what is wrong, or null.</summary>
    public static string? Problem(string isin)
    {
        if (isin is not { Length: 12 } || !isin[..2].All(char.IsAsciiLetterUpper) || !char.IsAsciiDigit(isin[^1])
            || !isin.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c)))
        {
            return "An ISIN has 12 characters: two capital letters, nine capitals or digits, and a check digit.";
        }

        var expected = CheckDigit(isin[..^1]);
        return isin[^1] - '0' == expected ? null : $"The ISIN {isin} has a typing error: its check digit would be {expected}.";
    }

    // Luhn's sum, over the digits that result when A to Z are written as 10 to 35.
    private static int CheckDigit(string body)
    {
        var sum = body.SelectMany<char, int>(c => char.IsAsciiDigit(c) ? [c - '0'] : [(c - 'A' + 10) / 10, (c - 'A') % 10])
            .Reverse()
            .Select((digit, place) => place % 2 == 0 ? (2 * digit % 10) + (digit / 5) : digit)
            .Sum();
        return (10 - (sum % 10)) % 10;
    }
}
