namespace Medip.Engine;

/// <summary>The bounds on dates that people type, which leave room to add any notice period to them.</summary>
internal static class Dates
{
    public static string? Problem(string field, DateOnly date) =>
        date.Year is < 2000 or > 2200 ? $"The {field} must be in the years 2000 to 2200." : null;
}
