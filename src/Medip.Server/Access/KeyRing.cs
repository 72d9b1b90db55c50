using System.Collections.Immutable;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

[Stored("issue_key")]
internal sealed record IssueKey(KeyRoles Role, string? Participant, string Name, string Hash) : VenueCommand
{
    public override Rejection? ApplyTo(VenueState state) => state.Keys.Issue(this);
}

[Stored("revoke_key")]
internal sealed record RevokeKey(int Id) : VenueCommand
{
    public override Rejection? ApplyTo(VenueState state) => state.Keys.Revoke(Id);
}

/// <summary>Every key that was issued. They are journalled like all else, so the journal can say who gave each command.</summary>
internal sealed class KeyRing(VenueState state)
{
    private const int Capacity = 50_000;

    public ImmutableArray<Key> All { get; set; } = [];

    public long Revision { get; private set; }

    public bool IsLive(int id) => id == Key.Venue || All[id - 1].Revoked is null;

    public Actor ActorOf(int id) =>
        id == Key.Venue ? Actor.Venue
        : All[id - 1].Participant is { } code ? Actor.Participant(code)
        : Actor.Operator(All[id - 1].Name);

    public Member MemberOf(int id) => state.Market.Members.Find(All[id - 1].Participant!)!;

    public Rejection? Issue(IssueKey key)
    {
        Rejection? rejection =
            Text.Problem("name", key.Name, Text.NameLength) is { } problem ? new(Reason.InvalidValue, problem)
            : key.Role == KeyRoles.Participant && key.Participant is null
                ? new(Reason.MissingField, "A participant's key needs its code.")
            : key.Role != KeyRoles.Participant && key.Participant is not null
                ? new(Reason.InvalidValue, "Only a participant's key names a participant.")
            : key.Participant is { } code && state.Market.Members.Find(code) is null
                ? new(Reason.UnknownParticipant, "No participant has that code.")
            : All.Length >= Capacity ? new(Reason.LimitReached, $"The venue holds at most {Capacity} keys.")
            : null;
        if (rejection is null)
        {
            All = All.Add(new(All.Length + 1, key.Role, key.Participant, key.Name, key.Hash, state.Now));
            Revision++;
        }

        return rejection;
    }

    public Rejection? Revoke(int id)
    {
        if (id < 1 || id > All.Length)
        {
            return new(Reason.NotFound, "No key has that number.");
        }

        var key = All[id - 1];
        if (key is { Role: KeyRoles.Operator, Revoked: null }
            && All.Count(other => other is { Role: KeyRoles.Operator, Revoked: null }) == 1)
        {
            return new(Reason.OutOfOrder, "This is the last operator's key. Issue another before revoking it.");
        }

        All = All.SetItem(id - 1, key with { Revoked = key.Revoked ?? state.Now });
        Revision++;
        return null;
    }
}
