using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Departures, and changes of role and account (Art. 4, 8). Each takes effect by itself as its day starts.</summary>
internal sealed class MemberChanges(Market market)
{
    private DateOnly Today => market.Day.Date;

    public Rejection? Leave(string code, DateOnly? date)
    {
        if (market.Members.Current(code) is not { } member)
        {
            return market.Members.NotCurrent(code);
        }

        var from = date ?? Earliest(needsNotice: true);
        return member.Standing.Leaves is { } given
            ? new(Reason.AlreadyExists, $"{code} has given notice already, and leaves on {given:O}.")
            : CheckDate(from, needsNotice: true)
                ?? Plan(member, member.Standing with { Leaves = from }, $"{code} leaves the market on {from:O} (Art. 8.1).");
    }

    public Rejection? Resign(ResignAsMaker command)
    {
        if (market.Members.Current(command.Code) is not { } member)
        {
            return market.Members.NotCurrent(command.Code);
        }

        var now = member.Participant;
        var next = With(Role.Dealer);
        if (next == now)
        {
            return new(Reason.OutOfOrder, $"{now.Code} is not a maker there, so it has no such role to give up (Art. 8.2).");
        }

        // A maker that relied on its parent's net worth may not qualify as a dealer.
        next = command.LeavesSegment || Shortfall(member, next) is not null ? With(Role.None) : next;
        return next.HasRole ? PlanRoles(member, next, command.From) : Leave(now.Code, command.From);

        Participant With(Role role) => now with { OtRole = In(Segment.OT, role), BtRole = In(Segment.BT, role) };

        Role In(Segment segment, Role role) =>
            (command.Segment ?? segment) == segment && member.IsMakerIn(segment) ? role : now.RoleIn(segment);
    }

    public Rejection? ChangeRoles(ChangeRoles command)
    {
        if (market.Members.Current(command.Code) is not { } member)
        {
            return market.Members.NotCurrent(command.Code);
        }

        var now = member.Participant;
        var next = now with { OtRole = command.OtRole ?? now.OtRole, BtRole = command.BtRole ?? now.BtRole };
        return next.Problem() is { } problem ? new(Reason.InvalidValue, problem)
            : next == now ? new(Reason.AlreadyExists, $"{now.Code} has those roles already.")
            : !next.HasRole ? new(Reason.InvalidValue, "A member keeps a role in at least one segment, or gives notice to leave.")
            : next.IsMaker && !now.IsMaker && member.Standing is { Capital: null, Sponsor: null }
                ? new(Reason.ConditionNotMet, $"Record a proof of the capital of {now.Code} before making it a maker (Art. 6).")
            : Shortfall(member, next) is { } shortfall ? new(Reason.ConditionNotMet, shortfall)
            : PlanRoles(member, next, command.From);
    }

    public Rejection? ChangeAccount(ChangeAccount command)
    {
        if (market.Members.Current(command.Code) is not { } member)
        {
            return market.Members.NotCurrent(command.Code);
        }

        var change = new AccountChange(
            command.From ?? Earliest(needsNotice: false), command.Depository, command.Account, command.Bic);
        return change.ApplyTo(member.Participant).Problem() is { } problem
            ? new(Reason.InvalidValue, problem)
            : CheckDate(change.From, needsNotice: false) ?? Plan(
                member,
                member.Standing with { AccountChange = change },
                $"Trades of {member.Code} made from {change.From:O} settle in account {change.Account} at {change.Depository}.");
    }

    public Rejection? Cancel(string code) =>
        market.Members.Current(code) is not { } member ? market.Members.NotCurrent(code)
        : member.Standing is { Leaves: null, RoleChange: null, AccountChange: null }
            ? new(Reason.NotFound, $"{code} has no departure or change to come.")
        : Plan(
            member,
            member.Standing with { Leaves = null, RoleChange = null, AccountChange = null },
            $"The departure and the changes that {code} had to come are called off.");

    /// <summary>A branch is a participant only for as long as its sponsor is one (Art. 1).</summary>
    public void EndBranchesOf(Member sponsor)
    {
        foreach (var branch in market.Members.All.Where(member => member.Standing.Sponsor == sponsor.Code))
        {
            if (!branch.Standing.HasEndedBy(Today))
            {
                branch.Standing = branch.Standing with { Leaves = Today };
                market.Announce("membership", $"{branch.Code} has left the market with its sponsor, {sponsor.Code}.");
            }
        }
    }

    public void StartDay()
    {
        var leaving = market.Members.All.Where(
            member => member.Standing is { MayReapply: null, Leaves: { } day } && day == Today);
        foreach (var member in leaving.ToList())
        {
            market.Announce("membership", $"{member.Code} has left the market.");
            EndBranchesOf(member);
        }

        foreach (var member in market.Members.All.Where(member => !member.Standing.HasEndedBy(Today)))
        {
            if (member.Standing.AccountChange is { } account && account.From <= Today)
            {
                member.Standing = member.Standing with { AccountChange = null };
                market.Members.Change(account.ApplyTo(member.Participant));
            }

            if (member.Standing.RoleChange is { } roles && roles.From <= Today)
            {
                member.Standing = member.Standing with { RoleChange = null };
                market.Members.Change(roles.ApplyTo(member.Participant));
                market.Announce("membership", $"{member.Code} is now {Describe(member.Participant)}.");
            }
        }
    }

    private static string Describe(Participant participant) =>
        $"{participant.OtRole.ToString().ToLowerInvariant()} in OT and {participant.BtRole.ToString().ToLowerInvariant()} in BT";

    private static bool GivesUp(Role now, Role next) => now != next && (now == Role.Maker || next == Role.None);

    private string? Shortfall(Member member, Participant next) =>
        member.Standing is { Sponsor: null, Capital: { } capital } ? capital.Shortfall(next, market.Rules) : null;

    private Rejection? PlanRoles(Member member, Participant next, DateOnly? date)
    {
        var needsNotice = GivesUp(member.Participant.OtRole, next.OtRole) || GivesUp(member.Participant.BtRole, next.BtRole);
        var from = date ?? Earliest(needsNotice);
        return member.Standing.RoleChange is { } planned
            ? new(
                Reason.AlreadyExists,
                $"The roles of {member.Code} change on {planned.From:O}. The operator can call that off first.")
            : CheckDate(from, needsNotice) ?? Plan(
                member,
                member.Standing with { RoleChange = new(from, next.OtRole, next.BtRole) },
                $"From {from:O} {member.Code} is {Describe(next)}.");
    }

    private DateOnly Earliest(bool needsNotice) =>
        needsNotice && market.Rules.LeavingNoticeMonths is > 0 and var months ? Today.AddMonths(months) : Today.AddDays(1);

    private Rejection? CheckDate(DateOnly from, bool needsNotice) =>
        Dates.Problem("date", from) is { } problem ? new(Reason.InvalidValue, problem)
        : from >= Earliest(needsNotice) ? null
        : new(Reason.TooEarly, needsNotice
            ? $"This takes {market.Rules.LeavingNoticeMonths} months' notice (Art. 8.1): give {Earliest(needsNotice):O} or later."
            : $"A change takes effect as a day starts: give {Earliest(needsNotice):O} or later.");

    private Rejection? Plan(Member member, Standing standing, string text)
    {
        member.Standing = standing;
        market.Members.Tell(member.Code, "member_change", text);
        return null;
    }
}
