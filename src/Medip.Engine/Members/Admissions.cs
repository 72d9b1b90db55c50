using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Applications, the conditions of admission, and their yearly proof (Art. 3-7, 9, 11-12).</summary>
internal sealed class Admissions(Market market)
{
    /// <summary>The latest under each code, oldest first.</summary>
    public ImmutableArray<Application> All { get; set; } = [];

    private DateOnly Today => market.Day.Date;

    public Application? Find(string code) => All.FirstOrDefault(application => application.Applicant.Code == code);

    /// <summary>The condition that bars admission. A branch shows no capital, since its sponsor answers for it.</summary>
    public string? UnmetCondition(Application application) =>
        application.Sponsor is not { } code ? application.Capital.Shortfall(application.Applicant, market.Rules)
        : market.Members.Find(code) is { Participant.IsMaker: true, Standing.Sponsor: null, IsShutOut: false } ? null
        : $"{code} cannot sponsor a branch: a sponsor is a maker in good standing, and not itself a branch (Art. 9.1).";

    public Rejection? Record(RecordApplication command)
    {
        var (applicant, received) = (command.Applicant, command.Received ?? Today);
        if (Check(command, received) is { } rejection)
        {
            return rejection;
        }

        var due = received.AddDays(market.Rules.AdmissionDays);
        All = All.RemoveAll(earlier => earlier.Applicant.Code == applicant.Code)
            .Add(new(applicant, command.Capital, command.Sponsor, received, due));
        market.Members.TellOperators("application", $"{applicant.Code} has applied. Decide by {due:O} (Art. 7.4).");
        return null;
    }

    public Rejection? Admit(string code, DateOnly starts)
    {
        if (Find(code) is not { Status: ApplicationStatus.Pending } application)
        {
            return NotPending(code);
        }

        var rejection = Dates.Problem("start date", starts) is { } problem ? new(Reason.InvalidValue, problem)
            : starts < Today ? new(Reason.TooLate, "The start date cannot be in the past (Art. 7.5).")
            : UnmetCondition(application) is { } unmet ? new(Reason.ConditionNotMet, unmet)
            : CheckCode(code, application.Received) ?? market.Members.Check([application.Applicant]);
        if (rejection is not null)
        {
            return rejection;
        }

        All = All.Replace(application, application with { Status = ApplicationStatus.Admitted, Decided = Today });
        market.Members.Change(application.Applicant).Standing = new()
        {
            Starts = starts,
            Sponsor = application.Sponsor,
            Capital = application.Capital,
            ProofDue = Today.AddMonths(market.Rules.ProofMonths),
        };
        market.Refresh();
        market.Announce("membership", $"{code}, {application.Applicant.Name}, is admitted and may trade from {starts:O}.");
        return null;
    }

    public Rejection? Refuse(string code, string why)
    {
        if (Find(code) is not { Status: ApplicationStatus.Pending } application)
        {
            return NotPending(code);
        }

        if (Text.Problem("reason", why, Text.MessageLength) is { } problem)
        {
            return new(Reason.InvalidValue, $"{problem} A refusal gives its grounds (Art. 3.3).");
        }

        All = All.Replace(application, application with { Status = ApplicationStatus.Refused, Decided = Today, Why = why });
        market.Members.TellOperators("application", $"The application of {code} is refused. {why}");
        return null;
    }

    public Rejection? Prove(string code, Capital capital)
    {
        if (market.Members.Current(code) is not { } member)
        {
            return market.Members.NotCurrent(code);
        }

        if (capital.Problem() is { } problem)
        {
            return new(Reason.InvalidValue, problem);
        }

        if (member.Standing.Sponsor is null && capital.Shortfall(member.Participant, market.Rules) is { } shortfall)
        {
            return new(Reason.ConditionNotMet, shortfall);
        }

        member.Standing = member.Standing with { Capital = capital, ProofDue = Today.AddMonths(market.Rules.ProofMonths) };
        market.Members.Tell(
            code, "proof", $"{code} has proved its conditions. The next proof is due by {member.Standing.ProofDue:O}.");
        return null;
    }

    public void StartDay()
    {
        foreach (var application in All.Where(application => application.Status == ApplicationStatus.Pending))
        {
            var (code, due) = (application.Applicant.Code, application.DecisionDue);
            if (due < Today)
            {
                All = All.Replace(application, application with { Status = ApplicationStatus.Lapsed });
                market.Members.TellOperators(
                    "application", $"The application of {code} was not decided by {due:O}, and has lapsed.");
            }
            else if (due == Today.AddDays(market.Rules.ReminderDays))
            {
                market.Members.TellOperators("application", $"The application of {code} must be decided by {due:O} (Art. 7.4).");
            }
        }

        foreach (var member in market.Members.All.Where(member => !member.Standing.HasEndedBy(Today)))
        {
            var (code, due) = (member.Code, member.Standing.ProofDue);
            if (due == Today.AddDays(market.Rules.ReminderDays))
            {
                market.Members.Tell(code, "proof_due", $"{code} must prove its conditions of admission by {due:O} (Art. 11-12).");
            }
            else if (due == Today.AddDays(-1))
            {
                market.Members.Tell(
                    code, "proof_overdue", $"{code} did not prove its conditions of admission by {due:O} (Art. 11-12).");
            }
        }
    }

    private Rejection? Check(RecordApplication command, DateOnly received)
    {
        var (applicant, days) = (command.Applicant, market.Rules.AdmissionDays);
        return (applicant.Problem() ?? command.Capital.Problem()) is { } problem ? new(Reason.InvalidValue, problem)
            : !applicant.HasRole ? new(Reason.InvalidValue, "An applicant asks for a role in at least one segment (Art. 4).")
            : command.Sponsor is { } sponsor && market.Members.Find(sponsor) is null ? Membership.Unknown
            : received > Today ? new(Reason.OutOfRange, "The date of receipt cannot be in the future.")
            : received < Today.AddDays(-days)
                ? new(
                    Reason.TooLate, $"An application is decided within {days} days of its receipt (Art. 7.4). Ask for a new one.")
            : All.Length >= Membership.Capacity && Find(applicant.Code) is null
                ? new(Reason.LimitReached, $"The venue holds at most {Membership.Capacity} applications.")
            : CheckCode(applicant.Code, received);
    }

    private Rejection? CheckCode(string code, DateOnly received) =>
        market.Members.Current(code) is not null ? new(Reason.AlreadyExists, $"{code} is a member already.")
        : market.Members.Find(code)?.Standing.MayReapply is { } earliest && received < earliest
            ? new(Reason.TooEarly, $"{code} is excluded, and may apply again from {earliest:O} (Art. 31.4).")
        : null;

    private Rejection NotPending(string code) => Find(code) switch
    {
        null => new(Reason.NotFound, "No application has that code."),
        { Status: ApplicationStatus.Lapsed, DecisionDue: var due } =>
            new(Reason.TooLate, $"The application had to be decided by {due:O} (Art. 7.4). Record a new one."),
        var decided => new(Reason.OutOfOrder, $"The application of {code} was decided on {decided.Decided:O}."),
    };
}
