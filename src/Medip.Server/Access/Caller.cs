using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Who is calling, as its key says.</summary>
/// <param name="Participant">Null unless the key is a participant's.</param>
/// <param name="IsShutOut">It is suspended, excluded or gone, and may have no live data.</param>
internal sealed record Caller(Key Key, Participant? Participant, bool IsShutOut)
{
    public bool Is(KeyRoles roles) => (Key.Role & roles) != 0;

    public bool Sees(Segment segment) => Participant?.RoleIn(segment) != Role.None && !IsShutOut;

    /// <summary>The participant whose activity a question may be about: null, for all, only from an overseer.</summary>
    public string? Subject(string asked) =>
        Is(KeyRoles.Overseers) ? (asked.Length == 0 ? null : asked)
        : Participant is { Code: var own } && (asked.Length == 0 || asked == own) ? own
        : throw new RejectedException(Reason.NotPermitted, "Only an operator or the regulator may see another's activity.");
}
