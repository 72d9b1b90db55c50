namespace Medip.Engine;

/// <summary>A request for admission, and what became of it (Art. 7).</summary>
/// <param name="DecisionDue">The last day on which it can be decided.</param>
internal sealed record Application(
    Participant Applicant, Capital Capital, string? Sponsor, DateOnly Received, DateOnly DecisionDue)
{
    public ApplicationStatus Status { get; init; } = ApplicationStatus.Pending;

    public DateOnly? Decided { get; init; }

    /// <summary>The grounds of a refusal (Art. 3.3).</summary>
    public string Why { get; init; } = "";
}

internal enum ApplicationStatus
{
    Pending = 1,
    Admitted = 2,
    Refused = 3,

    /// <summary>It was not decided in time.</summary>
    Lapsed = 4,
}
