namespace Medip.Engine;

/// <summary>An institution admitted to the market, with its one settlement account (Art. 3-4, Annex I).</summary>
internal sealed record Participant(
    string Code, string Name, Role OtRole, Role BtRole, string Country, string Bic, Depository Depository, string Account)
{
    public bool IsMaker => OtRole == Role.Maker || BtRole == Role.Maker;

    public bool HasRole => OtRole != Role.None || BtRole != Role.None;

    public Role RoleIn(Segment segment) => segment == Segment.BT ? BtRole : OtRole;

    public static string? CodeProblem(string code) =>
        code.Length is >= 1 and <= 16 && char.IsAsciiLetterOrDigit(code[0])
        && code.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c) || c is '-' or '_')
            ? null
            : "A participant's code is 1 to 16 capital letters, digits, '-' or '_', and starts with a letter or digit.";

    public static string? CountryProblem(string country) =>
        country.Length == 2 && country.All(char.IsAsciiLetterUpper) ? null : "The country is a two-letter code such as PT.";

    public string? Problem() =>
        CodeProblem(Code)
        ?? Text.Problem("name", Name, Text.NameLength)
        ?? (!Enum.IsDefined(OtRole) || !Enum.IsDefined(BtRole) ? "A role must be maker, dealer, adherent or none." : null)
        ?? (OtRole == Role.Adherent != (BtRole == Role.Adherent) ? "An adherent has that role in both segments (Art. 1)." : null)
        ?? CountryProblem(Country)
        ?? Bonds.Bic.Problem(Bic)
        ?? (!Enum.IsDefined(Depository) ? "The csd must be euroclear or clearstream (Annex H)." : null)
        ?? (Account.Length is < 1 or > 34 || !Account.All(char.IsAsciiLetterOrDigit)
            ? "The account is 1 to 34 letters or digits."
            : null);
}
