using System.Collections.Immutable;

namespace Medip.Futures;

internal enum SessionPhase
{
    BeforeOpen = 1,
    Open = 2,

    /// <summary>Trading is over and the day is not yet cleared.</summary>
    Closed = 3,

    /// <summary>Nothing more happens today: it was cleared, or is no trading day.</summary>
    Done = 4,
}

/// <summary>A listed contract's day, and what the operator has set for it.</summary>
internal sealed record SessionState(Contract Contract, DateOnly Date, SessionPhase Phase)
{
    public bool IsHalted { get; init; }

    /// <summary>Terms that replace the contract's at the start of a coming day.</summary>
    public FuturesContractListed? Amendment { get; init; }

    public RightsIssue? RightsIssue { get; init; }

    /// <summary>Changes of the daily limit that are announced and not yet in force, earliest first.</summary>
    public ImmutableList<LimitChange> LimitChanges { get; init; } = [];

    /// <summary>Each member's margin at the last clearing.</summary>
    public ImmutableSortedDictionary<string, decimal> Margins { get; init; } = ImmutableSortedDictionary<string, decimal>.Empty;
}
