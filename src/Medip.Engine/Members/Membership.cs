using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Adds participants that are already admitted, or replaces their details: all of them or none.</summary>
[Stored("add_participants")]
internal sealed record AddParticipants(ImmutableArray<Participant> Participants) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Add(Participants);
}

/// <summary>The list of participants (Art. 27.4).</summary>
internal sealed class Membership(Market market)
{
    public const int Capacity = 4096;

    private readonly List<Member> members = [];
    private readonly Dictionary<string, Member> byCode = [];
    private readonly List<Member> makers = [];

    public IReadOnlyList<Member> All => members;

    /// <summary>All that are or have been makers, by slot.</summary>
    public IReadOnlyList<Member> Makers => makers;

    public Member this[int number] => members[number];

    public Member? Find(string code) => byCode.GetValueOrDefault(code);

    public Member InSlot(int slot) => makers[slot];

    /// <summary>The recipients of an announcement about a segment, or about the whole market.</summary>
    public ImmutableArray<string> Audience(Segment? segment = null) =>
    [
        Actor.Operators,
        .. members.Where(member => segment is { } only ? member.TradesIn(only) : member.TradesIn(Segment.OT) || member.TradesIn(Segment.BT))
            .Select(member => member.Code),
    ];

    public Rejection? Check(ImmutableArray<Participant> participants)
    {
        HashSet<string> codes = [];
        foreach (var participant in participants)
        {
            if (participant.Problem() is { } problem)
            {
                return new(Reason.InvalidValue, $"Participant {codes.Count + 1}: {problem}");
            }

            if (!codes.Add(participant.Code))
            {
                return new(Reason.AlreadyExists, $"{participant.Code} is given twice.");
            }
        }

        return members.Count + codes.Count(code => Find(code) is null) > Capacity
            ? new(Reason.LimitReached, $"The venue holds at most {Capacity} participants.")
            : null;
    }

    public Rejection? Add(ImmutableArray<Participant> participants)
    {
        if (Check(participants) is { } rejection)
        {
            return rejection;
        }

        foreach (var participant in participants.Where(participant => participant != Find(participant.Code)?.Participant))
        {
            var member = Put(participant);
            if (member.Slot == Member.NoSlot && (member.IsMakerIn(Segment.OT) || member.IsMakerIn(Segment.BT)))
            {
                GiveSlot(member);
            }

            market.Record(new ParticipantChanged(participant));
        }

        market.Refresh();
        return null;
    }

    public State Capture() => new([.. members.Select(member => member.Participant)], [.. makers.Select(maker => maker.Number)]);

    public void Restore(State state)
    {
        foreach (var participant in state.Participants)
        {
            Put(participant);
        }

        foreach (var number in state.Makers)
        {
            GiveSlot(members[number]);
        }
    }

    private Member Put(Participant participant)
    {
        if (!byCode.TryGetValue(participant.Code, out var member))
        {
            members.Add(member = byCode[participant.Code] = new Member(members.Count, participant));
        }

        member.Participant = participant;
        return member;
    }

    private void GiveSlot(Member member)
    {
        member.Slot = makers.Count;
        makers.Add(member);
    }

    internal sealed record State(ImmutableArray<Participant> Participants, ImmutableArray<int> Makers);
}

/// <summary>A participant was added, or its details changed.</summary>
[Stored("participant_changed")]
internal sealed record ParticipantChanged(Participant Participant) : Fact;
