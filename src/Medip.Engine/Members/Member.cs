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

    /// <summary>It is suspended, is excluded or has left, and so has no access to the system.</summary>
    public bool IsShutOut { get; set; }

    public string Code => Participant.Code;

    public bool IsMakerIn(Segment segment) => Participant.RoleIn(segment) == Role.Maker;

    public bool TradesIn(Segment segment) => Participant.RoleIn(segment) != Role.None;
}
