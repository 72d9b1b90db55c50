namespace Medip.Bonds;

/// <summary>The SWIFT address of an institution (ISO 9362).</summary>
internal static class Bic
{
    /// <summary>A sentence on what is wrong, or null.</summary>
    public static string? Problem(string bic) =>
        bic is { Length: 8 or 11 } && bic[4..6].All(char.IsAsciiLetterUpper)
        && bic.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c))
            ? null
            : "A BIC has 8 or 11 capitals or digits, of which the fifth and sixth are a country's letters, as in MGTCBEBE.";
}
