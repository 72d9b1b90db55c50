using Grpc.Core;
using Medip.V1;

namespace Medip.Server;

[Allow(KeyRoles.Participant, Cost = 0)]
internal sealed class TradingGateway(Venue venue) : TradingService.TradingServiceBase
{
    [Allow(KeyRoles.Participant)]
    public override async Task Session(
        IAsyncStreamReader<SessionRequest> requestStream,
        IServerStreamWriter<SessionResponse> responseStream,
        ServerCallContext context)
    {
        using var session = new MakerSession(venue, context);
        await session.Run(requestStream, responseStream);
    }

    public override async Task<ProposeResponse> Propose(ProposeRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Propose = request }, context) };

    public override async Task<WithdrawResponse> Withdraw(WithdrawRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Withdraw = request }, context) };

    public override async Task<SuspendResponse> Suspend(SuspendRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Suspend = request }, context) };

    public override async Task<ResumeResponse> Resume(ResumeRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Resume = request }, context) };

    public override async Task<AcceptResponse> Accept(AcceptRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Accept = request }, context) };

    public override async Task<ConfirmResponse> Confirm(ConfirmRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Confirm = request }, context) };

    public override async Task<DeclineResponse> Decline(DeclineRequest request, ServerCallContext context) =>
        new() { Outcome = await Send(new() { Decline = request }, context) };

    private async Task<Outcome> Send(TradingCommand command, ServerCallContext context)
    {
        var answered = new TaskCompletionSource<TradingWork>(TaskCreationOptions.RunContinuationsAsynchronously);
        venue.Submit(new TradingWork(Call.Of(context), venue.View, [command], session: 0, work => answered.TrySetResult(work)));
        var work = await answered.Task;
        return work.Failure is null ? work.Outcome(0) : throw work.Failure;
    }
}
