using System.Collections.Immutable;

namespace Medip.Engine;

internal enum MemberStatus
{
    Active = 1,

    /// <summary>Admitted, with its start date still to come.</summary>
    Starting = 2,
    Suspended = 3,
    Excluded = 4,
    Left = 5,
}

/// <summary>All that bears on a membership beyond the participant's details. Loading those again leaves it as it is.</summary>
internal sealed record Standing
{
    /// <summary>The first day of trading that its admission set (Art. 7.5).</summary>
    public DateOnly? Starts { get; init; }

    /// <summary>The maker that answers for this branch (Art. 9).</summary>
    public string? Sponsor { get; init; }

    /// <summary>As last proved. Unknown for a participant that was loaded as already admitted.</summary>
    public Capital? Capital { get; init; }

    /// <summary>The last day to prove the conditions of admission again (Art. 11 b, 12.1 c).</summary>
    public DateOnly? ProofDue { get; init; }

    public RoleChange? RoleChange { get; init; }

    public AccountChange? AccountChange { get; init; }

    /// <summary>The first day on which it is no longer a member (Art. 8.1).</summary>
    public DateOnly? Leaves { get; init; }

    public ImmutableArray<Period> Suspensions { get; init; } = [];

    /// <summary>Set while it is excluded: the first day on which it may apply again (Art. 31.4).</summary>
    public DateOnly? MayReapply { get; init; }

    public MemberStatus StatusOn(DateOnly date) =>
        MayReapply is not null ? MemberStatus.Excluded
        : Leaves <= date ? MemberStatus.Left
        : Suspensions.Any(suspension => suspension.Covers(date)) ? MemberStatus.Suspended
        : Starts > date ? MemberStatus.Starting
        : MemberStatus.Active;

    public bool HasEndedBy(DateOnly date) => StatusOn(date) is MemberStatus.Excluded or MemberStatus.Left;
}

internal sealed record RoleChange(DateOnly From, Role OtRole, Role BtRole)
{
    public Participant ApplyTo(Participant participant) => participant with { OtRole = OtRole, BtRole = BtRole };
}

/// <param name="Bic">With none, it stays.</param>
internal sealed record AccountChange(DateOnly From, Depository Depository, string Account, string? Bic)
{
    public Participant ApplyTo(Participant participant) =>
        participant with { Depository = Depository, Account = Account, Bic = Bic ?? participant.Bic };
}
