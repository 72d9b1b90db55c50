using System.Collections.Immutable;
using Grpc.Core;
using Medip.Futures;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

// Market data comes from the board and history from the register, so neither passes through the ring.
internal sealed partial class FuturesGateway
{
    private const int DefaultIntervalMs = 50;
    private const int LongestIntervalMs = 60_000;
    private const int TradesPerPage = 1000;
    private const int MostStatements = 5000;
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(1);

    [Allow(KeyRoles.AllButIssuer)]
    public override Task<V1.ListFuturesContractsResponse> ListFuturesContracts(
        V1.ListFuturesContractsRequest request, ServerCallContext context)
    {
        var response = new V1.ListFuturesContractsResponse { Supplied = { SuppliedContracts.Ids } };
        foreach (var view in Live(context))
        {
            response.Contracts.Add(view.ToWire(context.Caller()));
            response.Contracts[^1].TermsJson = ContractJson.Write(view.Session.Contract);
        }

        return Task.FromResult(response);
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task SubscribeFutures(
        V1.SubscribeFuturesRequest request, IServerStreamWriter<V1.SubscribeFuturesResponse> responseStream,
        ServerCallContext context)
    {
        var interval = request.IntervalMs is >= 0 and <= LongestIntervalMs
            ? TimeSpan.FromMilliseconds(request.IntervalMs == 0 ? DefaultIntervalMs : request.IntervalMs)
            : throw new RejectedException(Reason.OutOfRange, $"The interval_ms must be from 0 to {LongestIntervalMs}.");
        var wanted = request.Contracts.Select(id => Listed(id, context).Session.Contract.Id).ToHashSet();
        var (stream, sent) = (context.Stream(), new Dictionary<string, V1.FuturesContract>());
        while (true)
        {
            var next = venue.Futures.NextChange;
            var update = new V1.SubscribeFuturesResponse { Time = venue.Now.ToWire() };
            foreach (var view in venue.Futures.Contracts.Where(
                view => wanted.Count == 0 || wanted.Contains(view.Session.Contract.Id)))
            {
                if (view.ToWire(context.Caller()) is var contract && !contract.Equals(sent.GetValueOrDefault(contract.Id)))
                {
                    update.Contracts.Add(sent[contract.Id] = contract);
                }
            }

            stream.Ending.ThrowIfCancellationRequested();
            venue.RequirePrimary();
            await stream.Send(responseStream, update, "Subscribe again for a new snapshot.");
            await Task.WhenAll(Task.Delay(interval, stream.Ending), Task.WhenAny(next.WaitAsync(KeepAlive, stream.Ending)));
        }
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListFuturesOrdersResponse> ListFuturesOrders(
        V1.ListFuturesOrdersRequest request, ServerCallContext context)
    {
        var member = context.Caller().Subject(request.Participant);
        var orders = await venue.Ask(context.Caller(), state => state.Futures.Sessions.SelectMany(session => session.Months)
            .SelectMany(month => month.Book.All).Where(order => member is null || order.Member == member).ToList());
        return new() { Orders = { orders.Select(order => order.ToWire()) } };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override Task<V1.ListFuturesPositionsResponse> ListFuturesPositions(
        V1.ListFuturesPositionsRequest request, ServerCallContext context)
    {
        var member = context.Caller().Subject(request.Participant);
        var positions = from view in venue.Futures.Contracts
                        from month in view.Months
                        from held in month.State.Positions
                        where member is null || held.Key == member
                        select new V1.FuturesPosition
                        {
                            Participant = held.Key,
                            Contract = view.Session.Contract.Id,
                            Month = month.State.Calendar.Code,
                            Opening = held.Value.Carried,
                            Bought = held.Value.Bought,
                            Sold = held.Value.Sold,
                            Position = held.Value.Net,
                        };
        return Task.FromResult<V1.ListFuturesPositionsResponse>(new() { Positions = { positions } });
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListFuturesTradesResponse> ListFuturesTrades(
        V1.ListFuturesTradesRequest request, ServerCallContext context)
    {
        var trades = (await History(context, request.Participant, request.FromDate, request.ToDate)).Trades()
            .Where(trade => trade.TradeId > request.AfterTradeId).Take(TradesPerPage + 1).ToList();
        return new() { Trades = { TradesIn(trades.Take(TradesPerPage), context) }, More = trades.Count > TradesPerPage };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListFuturesStatementsResponse> ListFuturesStatements(
        V1.ListFuturesStatementsRequest request, ServerCallContext context)
    {
        var statements = (await History(context, request.Participant, request.FromDate, request.ToDate)).Statements()
            .Take(MostStatements + 1).ToList();
        return statements.Count <= MostStatements
            ? new() { Statements = { statements.Select(statement => statement.ToWire()) } }
            : throw new RejectedException(Reason.LimitReached, $"That is over {MostStatements} statements. Ask for fewer days.");
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override Task<V1.PreviewRightsIssueResponse> PreviewRightsIssue(
        V1.PreviewRightsIssueRequest request, ServerCallContext context)
    {
        var (view, issue) = (Listed(request.Contract, context), FuturesWire.FromWire(request.Issue));
        var months = view.Months.Select(month => month.State).ToList();
        var rejection = issue.CumPrice is null
            ? Fields.Missing("cum_price")
            : Futures.AnnounceRightsIssue.Check(view.Session.Contract, months, issue);
        if (rejection is not null)
        {
            throw new RejectedException(rejection);
        }

        return Task.FromResult<V1.PreviewRightsIssueResponse>(new()
        {
            RightValue = issue.RightValue().ToWire(),
            Ratio = issue.Ratio().ToWire(),
            Months = { issue.Preview(months).Select(month => month.ToWire()) },
        });
    }

    private ImmutableArray<ContractView> Live(ServerCallContext context) => context.Caller().IsShutOut
        ? throw new RejectedException(
            Reason.NotPermitted, "Your membership is suspended or has ended. Your trades and reports stay open to you.")
        : venue.Futures.Contracts;

    private ContractView Listed(string id, ServerCallContext context) =>
        Live(context).FirstOrDefault(view => view.Session.Contract.Id == Fields.Required("contract", id))
        ?? throw new RejectedException(Reason.UnknownInstrument, "No futures contract with that id is listed.");

    private async Task<FuturesQuery> History(ServerCallContext context, string participant, string from, string to)
    {
        var (first, last) = Fields.Period(from, to, venue.View.Date);
        return new(await venue.PostTrade.Registered(context.CancellationToken), first, last,
            context.Caller().Subject(participant));
    }
}
