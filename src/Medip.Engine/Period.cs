namespace Medip.Engine;

/// <summary>Whole days, the first and the last included.</summary>
internal readonly record struct Period(DateOnly From, DateOnly Until)
{
    public bool Covers(DateOnly date) => From <= date && date <= Until;

    public string? Problem() =>
        Dates.Problem("first day", From)
        ?? Dates.Problem("last day", Until)
        ?? (Until < From ? "The last day cannot be before the first." : null);

    public override string ToString() => $"from {From:O} to {Until:O}";
}
