using Grpc.Core;
using Medip.Journal;
using Medip.Primitives;
using Medip.V1;
using Serilog;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class ClusterGateway(Venue venue, ILogger log) : ClusterService.ClusterServiceBase
{
    private ClusterMember Member => venue.Options.Cluster
        ?? throw new RejectedException(Reason.ConditionNotMet, "This server is in no cluster: it was started without --etcd.");

    [Allow(KeyRoles.Overseers, OnStandby = true)]
    public override async Task<GetClusterResponse> GetCluster(GetClusterRequest request, ServerCallContext context)
    {
        var (member, cancel) = (Member, context.CancellationToken);
        var response =
            new GetClusterResponse { UsedBytes = member.Pressure.Space.UsedBytes, QuotaBytes = member.Options.QuotaBytes };
        try
        {
            response.TrimmingAllowed = await member.Log.ReadNote(Steward.AllowedAlone, cancel) is not null;
            var state = await member.Log.Look(cancel);
            (response.FirstRecord, response.LastRecord, response.Epoch) = (state.First, state.Head, state.Primary?.Epoch ?? 0);
            response.Members.AddRange(state.Members.Select(running => ToWire(running, state)).OrderBy(running => running.Role));
            response.Alerts.AddRange(member.AlertsIn(state).Select(ToWire));
        }
        catch (EtcdUnavailableException)
        {
            response.Members.Add(ToWire(member.Self, member.IsPrimary ? ClusterRole.Primary : ClusterRole.Standby, member.Lag));
            response.Alerts.Add(ToWire(Alerts.NoQuorum));
        }
        catch (StorageException noLog)
        {
            // A founder listens a moment before its log exists.
            throw new RpcException(new(StatusCode.Unavailable, noLog.Message));
        }

        return response;
    }

    public override Task<HandOverResponse> HandOver(HandOverRequest request, ServerCallContext context) =>
        Order<HandOverResponse>("a handover", context, async member =>
        {
            var successor = Handover.Choose(await member.Log.Look(context.CancellationToken), request.Address);
            await member.HandOver(successor);
            return new() { Address = successor.Name };
        });

    public override Task<AllowTrimmingResponse> AllowTrimming(AllowTrimmingRequest request, ServerCallContext context) =>
        Order<AllowTrimmingResponse>("trimming with no standby", context, async member =>
        {
            var by = context.Caller();
            await venue.Execute(
                by, new ClusterAlert("trimming_allowed", $"{by.Key.Name} allowed etcd to drop what only the primary holds."));
            await member.Log.WriteNote(Steward.AllowedAlone, by.Key.Name, context.CancellationToken);
            return new();
        });

    public override Task<ReleaseBatchResponse> ReleaseBatch(ReleaseBatchRequest request, ServerCallContext context) =>
        Order<ReleaseBatchResponse>("the release of a batch", context, async member =>
            await member.Outbox!.TakeOver(request.Batch, context.CancellationToken)
                ? new()
                : throw new RejectedException(
                    Reason.NotFound, "No batch of that name is in doubt. 'medip cluster status' names those that are."));

    private static V1.ClusterAlert ToWire(ClusterAlert alert) => new() { Topic = alert.Topic, Text = alert.Text };

    private static V1.ClusterMember ToWire(LogMember member, LogState state) =>
        member.Name == state.Primary?.Name ? ToWire(member with { Record = state.Head }, ClusterRole.Primary, 0)
        : ToWire(
            member, state.Continues(member.Record) ? ClusterRole.Standby : ClusterRole.CatchingUp, state.Head - member.Record);

    private static V1.ClusterMember ToWire(LogMember member, ClusterRole role, long lag) =>
        new() { Address = member.Name, Role = role, Record = member.Record, Lag = lag, Release = member.Release };

    private async Task<T> Order<T>(string what, ServerCallContext context, Func<ClusterMember, Task<T>> carryOut)
    {
        try
        {
            var member = Member;
            log.Information("Key {Key} asks for {What}", context.Caller().Key.Id, what);
            return await carryOut(member);
        }
        catch (EtcdUnavailableException)
        {
            throw new RpcException(new(StatusCode.Unavailable, Alerts.NoQuorum.Text));
        }
        catch (StorageException noLog)
        {
            throw new RpcException(new(StatusCode.Unavailable, noLog.Message));
        }
    }
}
