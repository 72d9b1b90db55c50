using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class MembershipGateway(Venue venue) : V1.MembershipService.MembershipServiceBase
{
    public override async Task<V1.RecordApplicationResponse> RecordApplication(
        V1.RecordApplicationRequest request, ServerCallContext context)
    {
        var command = new RecordApplication(
            Fields.Required("applicant", request.Applicant).FromWire(),
            request.Capital.FromWire(),
            Fields.Optional(request.Sponsor),
            Fields.OptionalDate("received_date", request.ReceivedDate));
        return new() { Application = await Handle(command.Applicant.Code, command, context.Caller()) };
    }

    public override async Task<V1.AdmitApplicantResponse> AdmitApplicant(
        V1.AdmitApplicantRequest request, ServerCallContext context) => new()
        {
            Membership = await Change(
                request.Participant, context, code => new Admit(code, Fields.Date("start_date", request.StartDate))),
        };

    public override async Task<V1.RefuseApplicantResponse> RefuseApplicant(
        V1.RefuseApplicantRequest request, ServerCallContext context)
    {
        var code = Fields.Required("participant", request.Participant);
        var command = new RefuseApplication(code, Fields.Prose("reason", request.Reason));
        return new() { Application = await Handle(code, command, context.Caller()) };
    }

    [Allow(KeyRoles.Overseers)]
    public override async Task<V1.ListApplicationsResponse> ListApplications(
        V1.ListApplicationsRequest request, ServerCallContext context) =>
        new() { Applications = { await Applications(null, context.Caller()) } };

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListMembershipsResponse> ListMemberships(
        V1.ListMembershipsRequest request, ServerCallContext context)
    {
        var code = venue.View.Subject(context.Caller(), request.Participant);
        return new() { Memberships = { await Memberships(code, context.Caller()) } };
    }

    public override async Task<V1.RecordProofResponse> RecordProof(V1.RecordProofRequest request, ServerCallContext context)
    {
        var capital = request.Capital.FromWire();
        return new() { Membership = await Change(request.Participant, context, code => new RecordProof(code, capital)) };
    }

    [Allow(KeyRoles.Operator | KeyRoles.Participant)]
    public override async Task<V1.GiveNoticeResponse> GiveNotice(V1.GiveNoticeRequest request, ServerCallContext context)
    {
        var from = Fields.OptionalDate("leave_date", request.LeaveDate);
        return new() { Membership = await Change(request.Participant, context, code => new Leave(code, from)) };
    }

    [Allow(KeyRoles.Operator | KeyRoles.Participant)]
    public override async Task<V1.ResignAsMakerResponse> ResignAsMaker(V1.ResignAsMakerRequest request, ServerCallContext context)
    {
        Segment? segment = request.Segment == V1.Segment.Unspecified ? null : Fields.Choice<Segment>("segment", request.Segment);
        var from = Fields.OptionalDate("from_date", request.FromDate);
        return new()
        {
            Membership = await Change(
                request.Participant, context, code => new ResignAsMaker(code, segment, from, request.LeaveSegment)),
        };
    }

    public override async Task<V1.ChangeRolesResponse> ChangeRoles(V1.ChangeRolesRequest request, ServerCallContext context)
    {
        var (ot, bt) = (Optional("ot_role", request.OtRole), Optional("bt_role", request.BtRole));
        var from = Fields.OptionalDate("from_date", request.FromDate);
        return new() { Membership = await Change(request.Participant, context, code => new ChangeRoles(code, ot, bt, from)) };

        static Role? Optional(string field, V1.Role role) =>
            role == V1.Role.Unspecified ? null : Directories.RoleFrom(field, role);
    }

    public override async Task<V1.ChangeAccountResponse> ChangeAccount(
        V1.ChangeAccountRequest request, ServerCallContext context) =>
        new()
        {
            Membership = await Change(request.Participant, context, code => new ChangeAccount(
                code,
                Fields.Choice<Depository>("depository", request.Depository),
                Fields.Required("account", request.Account),
                Fields.Optional(request.Bic),
                Fields.OptionalDate("from_date", request.FromDate))),
        };

    public override async Task<V1.CallOffChangesResponse> CallOffChanges(
        V1.CallOffChangesRequest request, ServerCallContext context) =>
        new() { Membership = await Change(request.Participant, context, code => new CancelMemberChanges(code)) };

    private async Task<V1.Application> Handle(string code, MarketCommand command, Caller caller)
    {
        await venue.Execute(caller, command);
        return (await Applications(code, caller)).Single();
    }

    private async Task<V1.Membership> Change(string named, ServerCallContext context, Func<string, MarketCommand> command)
    {
        var code = context.Caller().Subject(named) ?? throw new RejectedException(Fields.Missing("participant"));
        await venue.Execute(context.Caller(), command(code));
        return (await Memberships(code, context.Caller())).Single();
    }

    private async Task<IEnumerable<V1.Application>> Applications(string? code, Caller caller)
    {
        var rows = await venue.Ask(caller, state => state.Market.Members.Admissions.All
            .Where(application => code is null || application.Applicant.Code == code)
            .Select(application => (Application: application, Unmet: state.Market.Members.Admissions.UnmetCondition(application)))
            .ToList());
        return rows.Select(row => row.Application.ToWire(row.Unmet, caller));
    }

    private async Task<IEnumerable<V1.Membership>> Memberships(string? code, Caller caller)
    {
        var (today, rows) = await venue.Ask(caller, state => (state.Market.Day.Date, state.Market.Members.All
            .Where(member => code is null || member.Code == code)
            .Select(member => (member.Participant, member.Standing))
            .ToList()));
        return rows.Select(row => row.Standing.ToWire(row.Participant, today, caller));
    }
}
