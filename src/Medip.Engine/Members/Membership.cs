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

    public static readonly Rejection Unknown = new(Reason.UnknownParticipant, "No participant has that code.");

    private readonly List<Member> members = [];
    private readonly Dictionary<string, Member> byCode = [];
    private readonly List<Member> makers = [];

    public Admissions Admissions { get; } = new(market);

    public MemberChanges Changes { get; } = new(market);

    public IReadOnlyList<Member> All => members;

    /// <summary>All that are or have been makers, by slot.</summary>
    public IReadOnlyList<Member> Makers => makers;

    public Member this[int number] => members[number];

    /// <summary>Refuses a participant that acts in another's name. An operator acts for any.</summary>
    public static Rejection? CheckActsFor(Actor by, string code) =>
        by.IsParticipant && by.Name != code ? new(Reason.NotPermitted, "A participant acts only for itself (Art. 19).") : null;

    public Member? Find(string code) => byCode.GetValueOrDefault(code);

    /// <summary>The member, unless it has left or is excluded.</summary>
    public Member? Current(string code) =>
        Find(code) is { } member && !member.Standing.HasEndedBy(market.Day.Date) ? member : null;

    public Rejection NotCurrent(string code) => Find(code)?.Barred ?? Unknown;

    public Member InSlot(int slot) => makers[slot];

    /// <summary>The codes of those who will be able to quote in a segment on a date, going by the changes planned.</summary>
    public IReadOnlyList<string> MakersOn(DateOnly date, Segment segment) =>
    [
        .. from member in members
           let planned = member.Standing.RoleChange
           let participant = planned?.From <= date ? planned.ApplyTo(member.Participant) : member.Participant
           where participant.RoleIn(segment) == Role.Maker && member.Standing.StatusOn(date) == MemberStatus.Active
           select member.Code,
    ];

    /// <summary>The recipients of an announcement about a segment, or about the whole market.</summary>
    public ImmutableArray<string> Audience(Segment? segment = null) =>
    [
        Actor.Operators,
        .. from member in members
           where segment is { } only ? member.TradesIn(only) : member.Participant.HasRole
           where !member.Standing.HasEndedBy(market.Day.Date)
           select member.Code,
    ];

    /// <summary>Tells one participant, and the operators.</summary>
    public void Tell(string code, string topic, string text) => market.Record(new Notice([code, Actor.Operators], topic, text));

    public void TellOperators(string topic, string text) => market.Record(new Notice([Actor.Operators], topic, text));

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
            var member = Change(participant);
            if (member.Standing.ProofDue is null)
            {
                member.Standing = member.Standing with { ProofDue = market.Day.Date.AddMonths(market.Rules.ProofMonths) };
            }
        }

        market.Refresh();
        return null;
    }

    /// <summary>Stores details that have been checked. The caller refreshes the market.</summary>
    public Member Change(Participant participant)
    {
        var member = Put(participant);
        if (member.Slot == Member.NoSlot && participant.IsMaker)
        {
            GiveSlot(member);
        }

        market.Record(new ParticipantChanged(participant));
        return member;
    }

    /// <summary>The one place where every cause that bars a member comes together.</summary>
    public void Derive()
    {
        var today = market.Day.Date;
        foreach (var member in members)
        {
            var (code, standing) = (member.Code, member.Standing);
            member.Status = standing.StatusOn(today);
            member.Barred = member.Status switch
            {
                MemberStatus.Starting => new(Reason.NotPermitted, $"{code} may trade from {standing.Starts:O} (Art. 7.5)."),
                MemberStatus.Suspended => new(
                    Reason.NotPermitted,
                    $"{code} is suspended {standing.Suspensions.First(days => days.Covers(today))} (Art. 31.1 c)."),
                MemberStatus.Excluded => new(Reason.NotPermitted, $"{code} is excluded from the market (Art. 31.1 d)."),
                MemberStatus.Left => new(Reason.NotPermitted, $"{code} left the market on {standing.Leaves:O} (Art. 8)."),
                _ => market.KillSwitches.Over(member),
            };
        }
    }

    public void StartDay()
    {
        Changes.StartDay();
        Admissions.StartDay();
    }

    public State Capture() => new(
        [.. members.Select(member => member.Participant)],
        [.. makers.Select(maker => maker.Number)],
        [.. members.Select(member => member.Standing)],
        Admissions.All);

    public void Restore(State state)
    {
        Admissions.All = state.Applications;
        foreach (var (participant, standing) in state.Participants.Zip(state.Standings))
        {
            Put(participant).Standing = standing;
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

    internal sealed record State(
        ImmutableArray<Participant> Participants,
        ImmutableArray<int> Makers,
        ImmutableArray<Standing> Standings,
        ImmutableArray<Application> Applications);
}

/// <summary>A participant was added, or its details changed.</summary>
[Stored("participant_changed")]
internal sealed record ParticipantChanged(Participant Participant) : Fact;
