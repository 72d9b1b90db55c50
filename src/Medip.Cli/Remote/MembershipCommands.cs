using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>Joining, changing and leaving the market.</summary>
internal static class MembershipCommands
{
    private const string Roles = "maker|dealer|adherent|none";

    private static readonly Option<string> OtRole = Arguments.Option("--ot-role", Roles, "In the OT and OTRV segment");
    private static readonly Option<string> BtRole = Arguments.Option("--bt-role", Roles, "In the BT segment");
    private static readonly Option<string> Csd = Arguments.Option(
        "--csd", "euroclear|clearstream", "Where it settles", required: true);
    private static readonly Option<string> Account = Arguments.Option(
        "--account", "NUMBER", "Its one account there", required: true);
    private static readonly Option<long> NetWorth = Euros("--net-worth", "Its own net worth");
    private static readonly Option<long> Parent = Euros("--parent-net-worth", "Its parent company's, which counts for a maker");
    private static readonly Option<long> Guarantees = Euros("--guarantees", "The guarantees that the operator accepts");
    private static readonly Argument<string> Own = new("CODE")
    {
        Description = "The participant's code, which a participant may leave out",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Func<IEnumerable<Application>, Report> Applications = rows => Report.Of(rows)
        .Text("participant", row => row.Applicant.Code)
        .Text("name", row => row.Applicant.Name)
        .Text("ot_role", row => row.Applicant.OtRole.Word())
        .Text("bt_role", row => row.Applicant.BtRole.Word())
        .Text("sponsor", row => row.Sponsor)
        .Text("received", row => row.ReceivedDate)
        .Text("decision_due", row => row.DecisionDue)
        .Text("status", row => row.Status.Word())
        .Text("unmet_condition", row => row.UnmetCondition)
        .Text("reason", row => row.Reason)
        .Build();

    private static readonly Func<IEnumerable<Membership>, Report> Members = rows => Report.Of(rows)
        .Text("participant", row => row.Participant.Code)
        .Text("status", row => row.Participant.Status.Word())
        .Text("ot_role", row => row.Participant.OtRole.Word())
        .Text("bt_role", row => row.Participant.BtRole.Word())
        .Text("csd", row => row.Participant.Depository.Word())
        .Text("account", row => row.Participant.Account)
        .Text("sponsor", row => row.Participant.Sponsor)
        .Text("starts", row => row.StartDate)
        .Text("proof_due", row => row.ProofDue)
        .Text("leaves", row => row.LeaveDate)
        .Text("may_reapply", row => row.MayReapplyDate)
        .Text("planned", row => string.Join("; ", Planned(row)))
        .Build();

    public static Command Build()
    {
        var start = Arguments.Option("--start", "DATE", "The first day on which it may trade, as YYYY-MM-DD", required: true);
        return new("membership", "Admit participants, and change or end their membership.")
        {
            Members.Showing("list", "Show how each participant stands.", [Only], async call =>
                (await call.Venue.Membership.ListMembershipsAsync(new() { Participant = call.Upper(Only) }, call.Options))
                    .Memberships),
            Applications.Showing("applications", "List the applications.", [], async call =>
                (await call.Venue.Membership.ListApplicationsAsync(new(), call.Options)).Applications),
            Apply(),
            Members.Showing("admit", "Admit an applicant.", [Code, start], async call =>
            {
                var request = new AdmitApplicantRequest { Participant = call.Upper(Code), StartDate = call[start] };
                return [(await call.Venue.Membership.AdmitApplicantAsync(request, call.Options)).Membership];
            }),
            Applications.Showing("refuse", "Refuse an applicant.", [Code, Reason], async call =>
            {
                var request = new RefuseApplicantRequest { Participant = call.Upper(Code), Reason = call[Reason] };
                return [(await call.Venue.Membership.RefuseApplicantAsync(request, call.Options)).Application];
            }),
            Members.Showing("prove", "Record the yearly proof of capital.", [Code, NetWorth, Parent, Guarantees], async call =>
            {
                var request = new RecordProofRequest { Participant = call.Upper(Code), Capital = CapitalOf(call) };
                return [(await call.Venue.Membership.RecordProofAsync(request, call.Options)).Membership];
            }),
            Members.Showing("leave", "Give notice to leave the market.", [Own, Earliest], async call =>
            {
                var request = new GiveNoticeRequest { Participant = call.Upper(Own), LeaveDate = call[Earliest] };
                return [(await call.Venue.Membership.GiveNoticeAsync(request, call.Options)).Membership];
            }),
            Resign(),
            ChangeRoles(),
            ChangeAccount(),
            Members.Showing("call-off", "Call off a departure and the changes still to come.", [Code], async call =>
            {
                var request = new CallOffChangesRequest { Participant = call.Upper(Code) };
                return [(await call.Venue.Membership.CallOffChangesAsync(request, call.Options)).Membership];
            }),
        };
    }

    private static Command Apply()
    {
        var name = Arguments.Option("--name", "TEXT", "The institution's name", required: true);
        var country = Arguments.Option("--country", "COUNTRY", "Where it operates, such as PT", required: true);
        var bic = Arguments.Option("--bic", "BIC", "Its BIC", required: true);
        var sponsor = Arguments.Option("--sponsor", "CODE", "For a branch, the maker that answers for it");
        var received = Arguments.Option("--received", "DATE", "When the application came, as YYYY-MM-DD [default: today]");
        Symbol[] symbols =
            [Code, name, OtRole, BtRole, country, bic, Csd, Account, NetWorth, Parent, Guarantees, sponsor, received];
        return Applications.Showing("apply", "Record an application. A role left out is none.", symbols, async call =>
        {
            var request = new RecordApplicationRequest
            {
                Applicant = new()
                {
                    Code = call.Upper(Code),
                    Name = call[name],
                    OtRole = call[OtRole].Length == 0 ? Role.None : call.Choice<Role>(OtRole),
                    BtRole = call[BtRole].Length == 0 ? Role.None : call.Choice<Role>(BtRole),
                    Country = call.Upper(country),
                    Bic = call.Upper(bic),
                    Depository = call.Choice<Depository>(Csd),
                    Account = call[Account],
                },
                Capital = CapitalOf(call),
                Sponsor = call.Upper(sponsor),
                ReceivedDate = call[received],
            };
            return [(await call.Venue.Membership.RecordApplicationAsync(request, call.Options)).Application];
        });
    }

    private static Command Resign()
    {
        var segment = Arguments.Option("--segment", "OT|BT", "Only there [default: wherever it is a maker]");
        var leaves = Arguments.Flag("--leave-segment", "Do not become a dealer there");
        return Members.Showing("resign", "Give notice to stop being a maker.", [Own, segment, Earliest, leaves], async call =>
        {
            var request = new ResignAsMakerRequest
            {
                Participant = call.Upper(Own),
                Segment = call.Choice<Segment>(segment),
                FromDate = call[Earliest],
                LeaveSegment = call.Parsed.GetValue(leaves),
            };
            return [(await call.Venue.Membership.ResignAsMakerAsync(request, call.Options)).Membership];
        });
    }

    private static Command ChangeRoles() =>
        Members.Showing("roles", "Change a member's roles. One left out stays.", [Code, OtRole, BtRole, Earliest], async call =>
        {
            var request = new ChangeRolesRequest
            {
                Participant = call.Upper(Code),
                OtRole = call.Choice<Role>(OtRole),
                BtRole = call.Choice<Role>(BtRole),
                FromDate = call[Earliest],
            };
            return [(await call.Venue.Membership.ChangeRolesAsync(request, call.Options)).Membership];
        });

    private static Command ChangeAccount()
    {
        var bic = Arguments.Option("--bic", "BIC", "Its new BIC, if that changes too");
        return Members.Showing("account", "Replace the settlement account.", [Code, Csd, Account, bic, Earliest], async call =>
        {
            var request = new ChangeAccountRequest
            {
                Participant = call.Upper(Code),
                Depository = call.Choice<Depository>(Csd),
                Account = call[Account],
                Bic = call.Upper(bic),
                FromDate = call[Earliest],
            };
            return [(await call.Venue.Membership.ChangeAccountAsync(request, call.Options)).Membership];
        });
    }

    private static Capital CapitalOf(RemoteCall call) => new()
    {
        NetWorth = call.Parsed.GetValue(NetWorth),
        ParentNetWorth = call.Parsed.GetValue(Parent),
        Guarantees = call.Parsed.GetValue(Guarantees),
    };

    private static IEnumerable<string> Planned(Membership member)
    {
        if (member.PlannedRoles is { } roles)
        {
            yield return $"OT {roles.OtRole.Word()} and BT {roles.BtRole.Word()} from {roles.FromDate}";
        }

        if (member.PlannedAccount is { } account)
        {
            yield return $"{account.Depository.Word()} {account.Account} from {account.FromDate}";
        }

        foreach (var days in member.Suspensions)
        {
            yield return $"suspended from {days.FromDate} to {days.UntilDate}";
        }
    }
}
