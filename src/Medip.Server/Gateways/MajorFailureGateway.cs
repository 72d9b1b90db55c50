using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class MajorFailureGateway(Venue venue) : V1.MajorFailureService.MajorFailureServiceBase
{
    public override async Task<V1.DeclareMajorFailureResponse> DeclareMajorFailure(
        V1.DeclareMajorFailureRequest request, ServerCallContext context)
    {
        var declare = new DeclareMajorFailure(
            Moment("start_time", request.StartTime), Moment("end_time", request.EndTime), Fields.Prose("reason", request.Reason));
        var failure = await venue.Execute(context.Caller(), declare, state => state.Market.MajorFailures.All[^1]);
        return new() { Failure = failure.ToWire() };
    }

    public override async Task<V1.EndMajorFailureResponse> EndMajorFailure(
        V1.EndMajorFailureRequest request, ServerCallContext context)
    {
        var end = new EndMajorFailure(request.FailureId, Moment("end_time", request.EndTime));
        return new() { Failure = (await Run(request.FailureId, end, context)).ToWire() };
    }

    public override async Task<V1.PreviewMajorFailureResponse> PreviewMajorFailure(
        V1.PreviewMajorFailureRequest request, ServerCallContext context)
    {
        const int Most = MajorFailures.PreviewCapacity;
        var id = request.FailureId;
        var failure = await venue.Ask(context.Caller(), state => state.Market.MajorFailures.CheckEnded(id) is { } rejection
            ? throw new RejectedException(rejection)
            : state.Market.MajorFailures.Find(id)!);

        // The period is over, so the register that has caught up with that question has every trade of it.
        var register = await venue.PostTrade.Registered(context.CancellationToken);
        var affected = AffectedTrades.Of(register, failure, request).Take(Most + 1).ToList();
        var shown = affected.Take(Most).OrderBy(row => row.Trade.TradeId).ToList();
        failure = await Run(id, new PreviewMajorFailure(id, [.. shown.Select(row => TradeReference.To(row.Trade))]), context);
        return new()
        {
            PreviewId = failure.Preview,
            Trades = { shown.Select(row => row.ToWire(null)) },
            More = affected.Count > Most,
        };
    }

    public override async Task<V1.ConfirmMajorFailureResponse> ConfirmMajorFailure(
        V1.ConfirmMajorFailureRequest request, ServerCallContext context)
    {
        var confirm = new ConfirmMajorFailure(request.FailureId, request.PreviewId);
        return new() { Failure = (await Run(request.FailureId, confirm, context)).ToWire() };
    }

    [Allow(KeyRoles.Overseers)]
    public override async Task<V1.ListMajorFailuresResponse> ListMajorFailures(
        V1.ListMajorFailuresRequest request, ServerCallContext context)
    {
        var failures = await venue.Ask(context.Caller(), state => state.Market.MajorFailures.All);
        return new() { Failures = { failures.Select(failure => failure.ToWire()) } };
    }

    private static Instant? Moment(string field, Timestamp? time) => time is null ? null : Fields.Moment(field, time);

    private Task<MajorFailure> Run(int id, MarketCommand command, ServerCallContext context) =>
        venue.Execute(context.Caller(), command, state => state.Market.MajorFailures.Find(id)!);
}
