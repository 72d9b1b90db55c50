namespace Medip.Engine;

/// <summary>A national holiday, on which the makers of that country have no obligation (Annex F).</summary>
internal sealed record Holiday(string Country, DateOnly Date, string Name)
{
    public string? Problem() =>
        Participant.CountryProblem(Country) ?? Text.Problem("name", Name, Text.NameLength) ?? Dates.Problem("date", Date);
}
