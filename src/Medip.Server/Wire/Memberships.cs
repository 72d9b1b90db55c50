using Medip.Engine;

namespace Medip.Server;

/// <summary>Converts applications and members' standing to and from the API's messages.</summary>
internal static class Memberships
{
    public static Capital FromWire(this V1.Capital? wire) =>
        wire is null ? new(0) : new(wire.NetWorth, wire.ParentNetWorth, wire.Guarantees);

    public static V1.Days ToWire(this Period period) =>
        new() { FromDate = period.From.ToWire(), UntilDate = period.Until.ToWire() };

    public static V1.Application ToWire(this Application application, string? unmetCondition, Caller reader) => new()
    {
        Applicant = application.Applicant.ToWire(reader),
        Capital = application.Capital.ToWire(),
        Sponsor = application.Sponsor ?? "",
        ReceivedDate = application.Received.ToWire(),
        DecisionDue = application.DecisionDue.ToWire(),
        Status = (V1.ApplicationStatus)application.Status,
        UnmetCondition = application.Status == ApplicationStatus.Pending ? unmetCondition ?? "" : "",
        DecidedDate = application.Decided.ToWire(),
        Reason = application.Why,
    };

    /// <summary>A member as the directory shows it (Art. 9.2, 27.4).</summary>
    public static V1.Participant ToWire(this Participant participant, Standing standing, DateOnly today, Caller reader)
    {
        var wire = participant.ToWire(reader);
        (wire.Status, wire.Sponsor) = ((V1.MemberStatus)standing.StatusOn(today), standing.Sponsor ?? "");
        return wire;
    }

    public static V1.Membership ToWire(this Standing standing, Participant participant, DateOnly today, Caller reader) => new()
    {
        Participant = participant.ToWire(standing, today, reader),
        StartDate = standing.Starts.ToWire(),
        Capital = standing.Capital?.ToWire(),
        ProofDue = standing.ProofDue.ToWire(),
        PlannedRoles = standing.RoleChange is var (from, ot, bt)
            ? new() { FromDate = from.ToWire(), OtRole = ot.ToWire(), BtRole = bt.ToWire() }
            : null,
        PlannedAccount = standing.AccountChange is var (first, depository, account, bic)
            ? new() { FromDate = first.ToWire(), Depository = (V1.Depository)depository, Account = account, Bic = bic ?? "" }
            : null,
        LeaveDate = standing.Leaves.ToWire(),
        Suspensions = { standing.Suspensions.Where(period => period.Until >= today).Select(period => period.ToWire()) },
        MayReapplyDate = standing.MayReapply.ToWire(),
    };

    private static V1.Capital ToWire(this Capital capital) =>
        new() { NetWorth = capital.NetWorth, ParentNetWorth = capital.ParentNetWorth, Guarantees = capital.Guarantees };
}
