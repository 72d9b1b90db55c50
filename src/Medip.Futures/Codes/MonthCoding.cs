namespace Medip.Futures;

internal enum CodeStyle
{
    /// <summary>Months are 1 to 9, O, N and D: B103, BO03.</summary>
    Bvlp = 1,

    /// <summary>Months have their international letters: INDZ26.</summary>
    Bmf = 2,
}

/// <summary>The code of a listed month: the root, a character for the month and two digits of the year.</summary>
internal sealed record MonthCoding(string Root, CodeStyle Style)
{
    public string Write(ContractMonth month) => $"{Root}{Characters()[month.Month - 1]}{month.Year % 100:D2}";

    /// <summary>The month that a code names, or null if it is not one of this contract's.</summary>
    public ContractMonth? Read(string code, DateOnly reference) =>
        code.Length == Root.Length + 3 && code.StartsWith(Root, StringComparison.Ordinal)
        && Characters().IndexOf(code[^3], StringComparison.Ordinal) is >= 0 and var index && code[^2..].All(char.IsAsciiDigit)
            ? new(CodeYears.FromTwoDigits(code[^2..], reference), index + 1)
            : null;

    public string? Problem() =>
        Root.Length is < 1 or > 6 || !Root.All(Contract.IsCapitalOrDigit)
            ? "code.root is 1 to 6 capital letters or digits."
            : null;

    private string Characters() => Style == CodeStyle.Bvlp ? "123456789OND" : MaturityCode.MonthLetters;
}
