using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The bounds, the escalation and the effect of sanctions (Art. 31).</summary>
internal sealed class Sanctions(Market market)
{
    private const int LongestExclusionMonths = 1200;

    private DateOnly Today => market.Day.Date;

    /// <summary>The earlier case that would raise a sanction decided today (Art. 31.3).</summary>
    public Case? Precedent(string participant) => market.Cases.All.LastOrDefault(earlier => earlier.Participant == participant
        && earlier.Decision is { Sanction: not null } decision
        && Today <= decision.Date.AddMonths(market.Rules.RepeatOffenceMonths));

    /// <summary>
    /// Gives the sanction that an offence draws. Its terms are always the operator's, so none is raised unawares.
    /// </summary>
    public Rejection? Weigh(string participant, Sanction deserved, out Sanction drawn)
    {
        var precedent = deserved.Kind == SanctionKind.Exclusion ? null : Precedent(participant);
        drawn = deserved with { Kind = precedent is null ? deserved.Kind : deserved.Kind + 1, Escalated = precedent is not null };
        if (!Enum.IsDefined(deserved.Kind))
        {
            return new(Reason.InvalidValue, "A sanction is a warning, a fine, a suspension or an exclusion (Art. 31.1).");
        }

        var kind = drawn.Kind;
        var given = (drawn.Fine.HasValue, drawn.Suspension.HasValue, drawn.ExclusionMonths.HasValue);
        if (given == (kind == SanctionKind.Fine, kind == SanctionKind.Suspension, kind == SanctionKind.Exclusion))
        {
            return CheckBounds(drawn, market.Rules);
        }

        var terms = kind switch
        {
            SanctionKind.Fine => "a fine: give its amount, and no other terms",
            SanctionKind.Suspension => "a suspension: give its days, and no other terms",
            SanctionKind.Exclusion => "an exclusion: give its months, and no other terms",
            _ => "a warning, which has no terms",
        };
        return precedent is null
            ? new(Reason.InvalidValue, $"The sanction is {terms}.")
            : new(
                Reason.ConditionNotMet,
                $"{participant} was sanctioned on {precedent.Decision!.Date:O}, so Art. 31.3 makes this {terms}.");
    }

    public void Impose(Member member, Sanction sanction)
    {
        if (sanction.Suspension is { } period)
        {
            member.Standing = member.Standing with { Suspensions = member.Standing.Suspensions.Add(period) };
        }
        else if (sanction.ExclusionMonths is { } months)
        {
            var mayReapply = Today.AddMonths(months);
            member.Standing = member.Standing with
            {
                MayReapply = member.Standing.MayReapply > mayReapply ? member.Standing.MayReapply : mayReapply,
            };
            market.Announce("membership", $"{member.Code} is excluded from the market.");
            market.Members.Changes.EndBranchesOf(member);
        }

        market.Refresh();
    }

    public void StartDay()
    {
        foreach (var member in market.Members.All)
        {
            var (before, now) = (member.Standing.StatusOn(Today.AddDays(-1)), member.Standing.StatusOn(Today));
            if (before != now && now == MemberStatus.Suspended)
            {
                market.Members.Tell(member.Code, "suspension", $"The suspension of {member.Code} has begun.");
            }
            else if (before == MemberStatus.Suspended && now == MemberStatus.Active)
            {
                market.Members.Tell(member.Code, "suspension", $"The suspension of {member.Code} is over.");
            }
        }
    }

    private Rejection? CheckBounds(Sanction sanction, Rulebook rules) => sanction switch
    {
        { Fine: { } fine } when fine < rules.SmallestFine || fine > rules.LargestFine || fine != Math.Round(fine, 2) =>
            new(
                Reason.OutOfRange,
                $"A fine is from {rules.SmallestFine:N0} to {rules.LargestFine:N0} euros, to the cent (Art. 31.1 b)."),
        { Suspension: { } period } =>
            period.Problem() is { } problem ? new(Reason.InvalidValue, problem)
            : period.From < Today ? new(Reason.TooLate, "A suspension cannot start in the past.")
            : period.From.AddMonths(rules.LongestSuspensionMonths).AddDays(-1) is var last && period.Until > last
                ? new(
                    Reason.OutOfRange,
                    $"A suspension lasts at most {rules.LongestSuspensionMonths} months (Art. 31.1 c): to {last:O}.")
            : null,
        { ExclusionMonths: { } months } when months < rules.ShortestExclusionMonths || months > LongestExclusionMonths =>
            new(
                Reason.OutOfRange,
                $"An exclusion lasts from {rules.ShortestExclusionMonths} to {LongestExclusionMonths} months (Art. 31.1 d)."),
        _ => null,
    };
}
