using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class InformationGateway(Venue venue) : V1.InformationService.InformationServiceBase
{
    public override async Task<V1.SendNoticeResponse> SendNotice(V1.SendNoticeRequest request, ServerCallContext context)
    {
        Segment? segment = request.Segment == V1.Segment.Unspecified ? null : Fields.Choice<Segment>("segment", request.Segment);
        var notice = new SendNotice([.. request.Participants], segment, Fields.Prose("text", request.Text));
        await venue.Execute(context.Caller(), notice);
        return new();
    }

    [Allow(KeyRoles.Participant)]
    public override async Task<V1.SendMessageResponse> SendMessage(V1.SendMessageRequest request, ServerCallContext context)
    {
        var message = new SendMessage(Fields.OptionalCode(request.Participant), Fields.Prose("text", request.Text));
        await venue.Execute(context.Caller(), message);
        return new();
    }

    public override async Task<V1.MarkTradeResponse> MarkTrade(V1.MarkTradeRequest request, ServerCallContext context)
    {
        var id = Fields.Required("trade_id", request.TradeId);
        var trade = (await venue.PostTrade.Registered(context.CancellationToken)).Required(id);
        var mark = new MarkTrade(TradeReference.To(trade.Trade), !request.Lift, Fields.Prose("reason", request.Reason));
        await venue.Execute(context.Caller(), mark);
        return new() { Trade = (trade with { Anomalous = mark.Anomalous }).ToWire(null) };
    }
}
