using System.Collections.Immutable;
using Grpc.Core;
using Medip.Engine;
using Medip.Primitives;
using Medip.Server.Imports;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class AdminGateway(Venue venue) : V1.AdminService.AdminServiceBase
{
    public override async Task<V1.MovePhaseResponse> MovePhase(V1.MovePhaseRequest request, ServerCallContext context) =>
        new() { Status = await Run(new MovePhase(Fields.Choice<Phase>("phase", request.Phase)), context) };

    public override async Task<V1.FollowScheduleResponse> FollowSchedule(
        V1.FollowScheduleRequest request, ServerCallContext context) =>
        new() { Status = await Run(new MovePhase(null), context) };

    public override async Task<V1.DelayStartResponse> DelayStart(V1.DelayStartRequest request, ServerCallContext context) =>
        new() { Status = await Run(new DelayStart(Fields.TimeOfDay("open_time", request.OpenTime)), context) };

    public override async Task<V1.ExtendCloseResponse> ExtendClose(V1.ExtendCloseRequest request, ServerCallContext context) =>
        new() { Status = await Run(new ExtendClose(Fields.TimeOfDay("close_time", request.CloseTime)), context) };

    public override async Task<V1.HaltResponse> Halt(V1.HaltRequest request, ServerCallContext context) =>
        new() { Status = await Run(new Halt(request.Scope.FromWire(), request.Reason), context) };

    public override async Task<V1.UnhaltResponse> Unhalt(V1.UnhaltRequest request, ServerCallContext context) =>
        new() { Status = await Run(new Unhalt(request.Scope.FromWire()), context) };

    public override async Task<V1.AddInstrumentsResponse> AddInstruments(
        V1.AddInstrumentsRequest request, ServerCallContext context)
    {
        await venue.Execute(
            context.Caller(), new AddInstruments([.. request.Instruments.Select(instrument => instrument.FromWire())]));
        return new();
    }

    public override async Task<V1.AddParticipantsResponse> AddParticipants(
        V1.AddParticipantsRequest request, ServerCallContext context)
    {
        await venue.Execute(
            context.Caller(), new AddParticipants([.. request.Participants.Select(participant => participant.FromWire())]));
        return new();
    }

    public override Task<V1.ImportFileResponse> ImportFile(V1.ImportFileRequest request, ServerCallContext context) =>
        FileImport.Run(venue, context.Caller(), request, context.CancellationToken);

    public override async Task<V1.ChangeRulebookResponse> ChangeRulebook(
        V1.ChangeRulebookRequest request, ServerCallContext context)
    {
        var change = Fields.Required("change", request.Change);
        var effective = Fields.OptionalDate("effective_date", change.EffectiveDate);
        await venue.Execute(
            context.Caller(), new ChangeRulebook(change.Settings.ToImmutableSortedDictionary(), effective, request.WaiveNotice));
        return new();
    }

    public override async Task<V1.IssueKeyResponse> IssueKey(V1.IssueKeyRequest request, ServerCallContext context)
    {
        var (key, secret) = await venue.IssueKey(
            context.Caller(), request.Role.FromWire(), Fields.Optional(request.Participant), request.Name);
        return new() { Key = key.ToWire(), Secret = secret };
    }

    public override async Task<V1.RevokeKeyResponse> RevokeKey(V1.RevokeKeyRequest request, ServerCallContext context)
    {
        await venue.Execute(context.Caller(), new RevokeKey(request.KeyId));
        return new();
    }

    [Allow(KeyRoles.Overseers)]
    public override Task<V1.ListKeysResponse> ListKeys(V1.ListKeysRequest request, ServerCallContext context) =>
        Task.FromResult<V1.ListKeysResponse>(new() { Keys = { venue.View.Keys.Select(key => key.ToWire()) } });

    [Allow(KeyRoles.Overseers)]
    public override Task<V1.ListConnectionsResponse> ListConnections(
        V1.ListConnectionsRequest request, ServerCallContext context) =>
        Task.FromResult<V1.ListConnectionsResponse>(new()
        {
            Connections =
            {
                venue.Streams.All.Select(stream =>
                    new V1.Connection
                    {
                        Key = stream.Key.ToWire(),
                        Method = stream.Method,
                        Peer = stream.Peer,
                        Opened = stream.Opened.ToWire(),
                    }),
            },
        });

    private async Task<V1.MarketStatus> Run(Command command, ServerCallContext context)
    {
        await venue.Execute(context.Caller(), command);
        return venue.View.Status(context.Caller(), venue.Now);
    }
}
