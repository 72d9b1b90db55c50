using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A participant as the books see it.</summary>
internal sealed class Member(int number, Participant participant)
{
    public const int NoSlot = -1;

    /// <summary>Its place in the order of admission, by which the journal and the events name it. Never reused.</summary>
    public int Number => number;

    public Participant Participant { get; set; } = participant;

    /// <summary>Its slot in every book, from the day that it first became a maker.</summary>
    public int Slot { get; set; } = NoSlot;

    /// <summary>Why it can neither propose nor accept for now, whatever its roles.</summary>
    public Rejection? Barred { get; set; }

    public Standing Standing { get; set; } = new();

    /// <summary>What its <see cref="Standing"/> makes of it today.</summary>
    public MemberStatus Status { get; set; } = MemberStatus.Active;

    /// <summary>It is suspended, is excluded or has left, and so has no access to the market.</summary>
    public bool IsShutOut => Status is MemberStatus.Suspended or MemberStatus.Excluded or MemberStatus.Left;

    public string Code => Participant.Code;

    public bool IsMakerIn(Segment segment) => Participant.RoleIn(segment) == Role.Maker;

    public bool TradesIn(Segment segment) => Participant.RoleIn(segment) != Role.None;
}
