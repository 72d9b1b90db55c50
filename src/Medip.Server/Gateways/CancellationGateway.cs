using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Participant)]
internal sealed class CancellationGateway(Venue venue) : V1.CancellationService.CancellationServiceBase
{
    // With the longest reasons, a page still fits a client's default limit on a message.
    private const int Page = 200;

    public override async Task<V1.RequestCancellationResponse> RequestCancellation(
        V1.RequestCancellationRequest request, ServerCallContext context)
    {
        var ask = new RequestCancellation(request.TradeId, Fields.OptionalProse("reason", request.Reason));
        return new() { Cancellation = await Run(request.TradeId, ask, context) };
    }

    public override async Task<V1.RefuseCancellationResponse> RefuseCancellation(
        V1.RefuseCancellationRequest request, ServerCallContext context) =>
        new() { Cancellation = await Run(request.TradeId, new RefuseCancellation(request.TradeId), context) };

    [Allow(KeyRoles.Operator)]
    public override async Task<V1.NamePollResponse> NamePoll(V1.NamePollRequest request, ServerCallContext context) =>
        new() { Cancellation = await Run(request.TradeId, new NamePoll(request.TradeId, [.. request.Participants]), context) };

    [Allow(KeyRoles.Operator)]
    public override async Task<V1.ReplacePolledMemberResponse> ReplacePolledMember(
        V1.ReplacePolledMemberRequest request, ServerCallContext context)
    {
        var replace = new ReplacePolledMember(
            request.TradeId,
            Fields.Required("participant", request.Participant),
            Fields.Required("replacement", request.Replacement));
        return new() { Cancellation = await Run(request.TradeId, replace, context) };
    }

    public override async Task<V1.GiveFairQuoteResponse> GiveFairQuote(V1.GiveFairQuoteRequest request, ServerCallContext context)
    {
        var (bid, offer) = (Fields.Decimal("bid", request.Bid), Fields.Decimal("offer", request.Offer));
        await venue.Execute(context.Caller(), new GiveFairQuote(Fields.Required("trade_id", request.TradeId), bid, offer));
        return new();
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListCancellationsResponse> ListCancellations(
        V1.ListCancellationsRequest request, ServerCallContext context)
    {
        var caller = context.Caller();
        var own = caller.Key.Participant;
        var (cases, asked) = await venue.Ask(caller, state =>
            (state.Market.Cancellations.Cases, own is null ? [] : state.Market.Polls.Awaiting(own).ToList()));
        var page = cases.Values.Where(open => open.Trade.Id > request.AfterTradeId && (own is null || open.Trade.HasParty(own)))
            .Take(Page + 1).ToList();
        return new()
        {
            Cancellations = { page.Take(Page).Select(open => open.ToWire(caller)) },
            More = page.Count > Page,
            Questions = { asked.Select(open => open.QuestionFor(own!)) },
        };
    }

    private async Task<V1.CancellationCase> Run(long tradeId, MarketCommand command, ServerCallContext context)
    {
        Fields.Required("trade_id", tradeId);
        var now = await venue.Execute(context.Caller(), command, state => state.Market.Cancellations.Find(tradeId)!);
        return now.ToWire(context.Caller());
    }
}
