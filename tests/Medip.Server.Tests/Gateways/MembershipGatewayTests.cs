using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class MembershipGatewayTests
{
    private static readonly Participant Branch = new()
    {
        Code = "MM1-LON",
        Name = "Maker One, London",
        OtRole = Role.Maker,
        BtRole = Role.None,
        Country = "GB",
        Bic = "TSTAGB20",
        Depository = Depository.Euroclear,
        Account = "90010",
    };

    [Fact]
    public async Task An_applicant_is_checked_admitted_and_trades_from_its_start_date_across_restarts()
    {
        await using var venue = await Start();
        var admit = new AdmitApplicantRequest { Participant = Branch.Code, StartDate = "2026-12-22" };
        var application = (await venue.Operator.Membership.RecordApplicationAsync(new() { Applicant = Branch })).Application;
        Assert.Equal("2027-03-21", application.DecisionDue);
        Assert.Equal(
            application.UnmetCondition, (await venue.Operator.Membership.AdmitApplicantAsync(admit).Failure()).Status.Detail);

        await venue.Operator.Membership.RecordApplicationAsync(new() { Applicant = Branch, Sponsor = "MM1" });
        await venue.Restart();
        await venue.Operator.Membership.AdmitApplicantAsync(admit);
        await venue.IssueKeyTo(Branch.Code);
        await venue.Restart();

        var listed = (await venue["DL1"].Query.ListParticipantsAsync(new())).Participants[^1];
        Assert.Equal((MemberStatus.Starting, "MM1", ""), (listed.Status, listed.Sponsor, listed.Account));
        Assert.Equal(RejectionReason.NotPermitted, (await venue.Propose(Branch.Code, "93.10", "93.30")).Rejection.Reason);
        await venue.At("2026-12-22T09:00");
        Assert.Null((await venue.Propose(Branch.Code, "93.10", "93.30")).Rejection);
    }

    [Fact]
    public async Task A_participant_gives_its_own_notice_and_sees_only_its_own_membership()
    {
        await using var venue = await Start();
        var membership = venue["DL1"].Membership;

        var early = await membership.GiveNoticeAsync(new() { LeaveDate = "2027-03-20" }).Failure();
        Assert.Equal("too_early", early.Trailers.GetValue("medip-reason"));
        Assert.Equal("2027-03-21", (await membership.GiveNoticeAsync(new())).Membership.LeaveDate);
        Assert.Equal("DL1", Assert.Single((await membership.ListMembershipsAsync(new())).Memberships).Participant.Code);
        RpcException[] refusals =
        [
            await membership.GiveNoticeAsync(new() { Participant = "DL2" }).Failure(),
            await membership.ListMembershipsAsync(new() { Participant = "DL2" }).Failure(),
            await membership.ListApplicationsAsync(new()).Failure(),
            await membership.CallOffChangesAsync(new()).Failure(),
            await membership.ChangeAccountAsync(new() { Depository = Depository.Euroclear, Account = "1" }).Failure(),
            await venue["regulator"].Membership.GiveNoticeAsync(new() { Participant = "DL2" }).Failure(),
        ];
        Assert.All(refusals, refusal => Assert.Equal(StatusCode.PermissionDenied, refusal.StatusCode));
    }

    [Fact]
    public async Task An_empty_request_names_the_field_that_is_missing()
    {
        await using var venue = await Start();
        var membership = venue.Operator.Membership;

        RpcException[] refusals =
        [
            await membership.RecordApplicationAsync(new()).Failure(),
            await membership.AdmitApplicantAsync(new()).Failure(),
            await membership.AdmitApplicantAsync(new() { Participant = "NEW" }).Failure(),
            await membership.GiveNoticeAsync(new()).Failure(),
            await membership.ChangeAccountAsync(new() { Participant = "DL1" }).Failure(),
        ];

        Assert.Equal(
            ["applicant", "participant", "start_date", "participant", "depository"],
            refusals.Select(refusal => refusal.Status.Detail.Split('\'')[1]));
    }
}
