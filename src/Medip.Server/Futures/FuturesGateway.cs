using Grpc.Core;
using Medip.Futures;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// The members' orders. Each counts as a whole call against its sender's allowance, not as one cheap trading command, since it
/// takes more of the ring's time than a proposal does.
/// </summary>
[Allow(KeyRoles.Operator)]
internal sealed partial class FuturesGateway(Venue venue) : V1.FuturesService.FuturesServiceBase
{
    [Allow(KeyRoles.Participant)]
    public override async Task<V1.PlaceFuturesOrderResponse> PlaceFuturesOrder(
        V1.PlaceFuturesOrderRequest request, ServerCallContext context)
    {
        var (order, facts) = await Send(context, request.Id, new PlaceOrder(
            request.Id, Fields.Required("month", request.Month), Fields.Choice<Side>("side", request.Side), request.Quantity,
            Fields.Decimal("price", request.Price), request.ImmediateOrCancel));
        return new() { Order = order, Trades = { TradesIn(facts, context) }, Repeat = facts.Count == 0 };
    }

    [Allow(KeyRoles.Participant)]
    public override async Task<V1.AmendFuturesOrderResponse> AmendFuturesOrder(
        V1.AmendFuturesOrderRequest request, ServerCallContext context)
    {
        var (order, facts) = await Send(context, request.Id, new AmendOrder(
            request.Id, request.HasQuantity ? request.Quantity : null, Fields.OptionalDecimal("price", request.Price)));
        return new() { Order = order, Trades = { TradesIn(facts, context) } };
    }

    [Allow(KeyRoles.Participant)]
    public override async Task<V1.CancelFuturesOrderResponse> CancelFuturesOrder(
        V1.CancelFuturesOrderRequest request, ServerCallContext context) =>
        new() { Order = (await Send(context, request.Id, new CancelOrder(request.Id))).Order };

    // Like a withdrawal, it must get through when a runaway program has used up the allowance.
    [Allow(KeyRoles.Participant, Cost = 0)]
    public override async Task<V1.CancelAllFuturesOrdersResponse> CancelAllFuturesOrders(
        V1.CancelAllFuturesOrdersRequest request, ServerCallContext context)
    {
        var facts = await venue.Execute(context.Caller(), new CancelAllOrders(), urgent: true);
        return new() { Orders = { facts.OfType<FuturesOrderChanged>().Select(changed => changed.Order.ToWire()) } };
    }

    private static IEnumerable<V1.FuturesTrade> TradesIn(IEnumerable<Fact> facts, ServerCallContext context) =>
        facts.OfType<FuturesTradeRegistered>().Select(trade => trade.ToWire(context.Caller().Key.Participant));

    private async Task<(V1.FuturesOrder? Order, IReadOnlyList<Fact> Facts)> Send(
        ServerCallContext context, string id, OrderCommand command)
    {
        var (caller, member) = (context.Caller(), context.Caller().Key.Participant!);
        if (Fields.Required("id", id).Length > OrderDesk.IdLength)
        {
            throw new RejectedException(Reason.InvalidValue, $"An order's id has at most {OrderDesk.IdLength} characters.");
        }

        // A repeat gives no facts, so its order has to be asked for.
        var facts = await venue.Execute(caller, command, urgent: command is CancelOrder);
        var order = facts.OfType<FuturesOrderChanged>().Select(changed => changed.Order)
            .LastOrDefault(own => own.Member == member && own.Id == id)
            ?? await venue.Ask(caller, state => state.Futures.Orders.Find(member, id));
        return (order?.ToWire(), facts);
    }
}
