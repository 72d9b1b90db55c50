using Grpc.Core;
using Medip.Bonds;
using Medip.Engine;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

[Allow(KeyRoles.AnyKey)]
internal sealed class QueryGateway(Venue venue) : V1.QueryService.QueryServiceBase
{
    private const int DefaultPage = 1000;
    private const int LargestPage = 5000;

    public override Task<V1.GetCallerResponse> GetCaller(V1.GetCallerRequest request, ServerCallContext context)
    {
        var caller = context.Caller();
        return Task.FromResult<V1.GetCallerResponse>(new()
        {
            Role = caller.Key.ToWire().Role,
            KeyName = caller.Key.Name,
            Participant = caller.Participant is { } own ? venue.View.Entry(own, caller) : null,
        });
    }

    public override Task<V1.GetStatusResponse> GetStatus(V1.GetStatusRequest request, ServerCallContext context) =>
        Task.FromResult<V1.GetStatusResponse>(new() { Status = venue.View.Status(context.Caller(), venue.Now) });

    public override Task<V1.ListInstrumentsResponse> ListInstruments(V1.ListInstrumentsRequest request, ServerCallContext context)
    {
        var (view, caller) = (venue.View, context.Caller());
        return Task.FromResult<V1.ListInstrumentsResponse>(new()
        {
            Listings =
            {
                view.Instruments
                    .Where(listed => caller.Sees(listed.Instrument.Segment))
                    .Select(listed => listed.ToWire(caller, view.Rules)),
            },
        });
    }

    public override Task<V1.ListParticipantsResponse> ListParticipants(
        V1.ListParticipantsRequest request, ServerCallContext context) =>
        Task.FromResult<V1.ListParticipantsResponse>(new()
        {
            Participants = { venue.View.Participants.Select(participant => venue.View.Entry(participant, context.Caller())) },
        });

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListTradesResponse> ListTrades(V1.ListTradesRequest request, ServerCallContext context)
    {
        var size = request.PageSize is >= 0 and <= LargestPage
            ? (request.PageSize == 0 ? DefaultPage : request.PageSize)
            : throw new RejectedException(Reason.OutOfRange, $"The page_size must be from 0 to {LargestPage}.");
        var (caller, (from, to)) = (context.Caller(), Fields.Period(request.FromDate, request.ToDate, venue.View.Date));
        var filter = new TradeFilter
        {
            From = from,
            To = to,
            Participant = caller.Subject(request.Participant),
            Isin = Fields.Optional(request.Isin),
            AfterTradeId = request.AfterTradeId,
        };
        var trades = (await venue.PostTrade.Registered(context.CancellationToken)).Trades(filter, size + 1);
        return new()
        {
            Trades = { trades.Take(size).Select(trade => trade.ToWire(caller.Key.Participant)) },
            More = trades.Count > size,
        };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListProposalsResponse> ListProposals(V1.ListProposalsRequest request, ServerCallContext context)
    {
        var code = context.Caller().Subject(request.Participant) ?? throw new RejectedException(Fields.Missing("participant"));
        var (proposals, requests) = await venue.Ask(context.Caller(), state =>
        {
            var (market, maker) = (state.Market, MemberNamed(state, code));
            var proposals = from book in market.Listings.All
                            where maker.Slot != Member.NoSlot && book[maker.Slot].Status != ProposalStatus.None
                            select (
                                book.Number,
                                book[maker.Slot].Status,
                                book[maker.Slot].Remaining,
                                Counting: market.Obligations.CountingOf(maker, book));
            return (proposals.ToList(), market.SmallAcceptances.Awaiting(maker).ToList());
        });
        var view = venue.View;
        return new()
        {
            Proposals =
            {
                proposals.Select(own =>
                    TradingOutcomes.ProposalState(view.Instruments[own.Number], own.Status, own.Remaining, own.Counting)),
            },
            ConsentRequests = { requests.Select(asked => asked.ToWire(view)) },
        };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListObligationsResponse> ListObligations(
        V1.ListObligationsRequest request, ServerCallContext context)
    {
        var code = context.Caller().Subject(request.Participant);
        var rows = await venue.Ask(context.Caller(), state =>
        {
            var (obligations, only) = (state.Market.Obligations, code is null ? null : MemberNamed(state, code));
            return obligations.All().Where(due => only is null || due.Maker == only)
                .Select(due => (
                    Result: obligations.ResultOf(due.Maker, due.Book),
                    Counting: obligations.CountingOf(due.Maker, due.Book),
                    Left: obligations.TimeLeft(due.Book)))
                .ToList();
        });
        return new()
        {
            Obligations =
            {
                rows.Select(row => new V1.Obligation
                {
                    Participant = row.Result.Participant,
                    Isin = row.Result.Isin,
                    RequiredSeconds = row.Result.Required.Ticks / TimeSpan.TicksPerSecond,
                    QuotedSeconds = row.Result.Quoted.Ticks / TimeSpan.TicksPerSecond,
                    CreditedSeconds = row.Result.Credited.Ticks / TimeSpan.TicksPerSecond,
                    Met = row.Result.Met,
                    Counting = (V1.Counting)row.Counting,
                    NeededSeconds = (row.Result.Needed.Ticks + TimeSpan.TicksPerSecond - 1) / TimeSpan.TicksPerSecond,
                    LeftSeconds = row.Left.Ticks / TimeSpan.TicksPerSecond,
                    Attainable = row.Result.Needed <= row.Left,
                }),
            },
        };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override Task<V1.ListPublicTradesResponse> ListPublicTrades(
        V1.ListPublicTradesRequest request, ServerCallContext context)
    {
        var (view, boards) = venue.Prices.Read();
        var trades = boards[view.Visible(request.Isin, context.Caller()).Number].Trades(LargestPage);
        return Task.FromResult<V1.ListPublicTradesResponse>(new() { Trades = { trades } });
    }

    public override Task<V1.PreviewSettlementResponse> PreviewSettlement(
        V1.PreviewSettlementRequest request, ServerCallContext context)
    {
        var (_, instrument, terms) = venue.View.Visible(request.Isin, context.Caller());
        var rejection = Quotes.Parse("quote", request.Quote, out var quote) ?? terms.Stopped
            ?? (request.Quantity <= 0 || request.Quantity > Quantity.Largest.Euros
                ? new Rejection(Reason.OutOfRange, $"The quantity must be above 0 and at most {Quantity.Largest}.")
                : null)
            ?? (terms.Covers(quote)
                ? null
                : new(Reason.OutOfRange, $"The quote must be from {terms.Lowest} to {terms.Highest}."));
        var cash = rejection is null
            ? Pricing.Settle(instrument.Terms, terms.SettlementDate, quote.PerCent, request.Quantity)
            : throw new RejectedException(rejection);
        var (price, yield) = Quotes.PriceAndYield(instrument.Terms, terms.SettlementDate, quote.PerCent);
        return Task.FromResult<V1.PreviewSettlementResponse>(new()
        {
            SettlementDate = terms.SettlementDate.ToWire(),
            Price = price,
            AnnualYield = yield,
            Accrued = Quotes.Cash(cash.Accrued),
            Amount = Quotes.Cash(cash.Amount),
        });
    }

    public override async Task<V1.GetRulebookResponse> GetRulebook(V1.GetRulebookRequest request, ServerCallContext context)
    {
        var (rules, pending) = await venue.Ask(context.Caller(), state => (state.Market.Rules, state.Market.RuleChanges.Pending));
        return new()
        {
            Settings =
            {
                Setting.All.Select(setting => new V1.RulebookSetting
                {
                    Name = setting.Name,
                    Value = setting.ValueIn(rules),
                    Meaning = setting.Meaning,
                }),
            },
            Pending =
            {
                pending.Select(change => new V1.RulebookChange
                {
                    Settings = { change.Settings },
                    EffectiveDate = change.Effective?.ToWire() ?? "",
                }),
            },
        };
    }

    public override Task<V1.ListReportsResponse> ListReports(V1.ListReportsRequest request, ServerCallContext context) =>
        Task.FromResult<V1.ListReportsResponse>(new()
        {
            Reports =
            {
                ReportCatalogue.For(context.Caller())
                    .Select(kind => new V1.ReportKind { Name = kind.Name, Description = kind.Description }),
            },
        });

    public override Task GetReport(
        V1.GetReportRequest request, IServerStreamWriter<V1.GetReportResponse> responseStream, ServerCallContext context) =>
        ReportDownload.Send(venue, request, responseStream, context);

    private static Member MemberNamed(VenueState state, string code) =>
        state.Market.Members.Find(code)
        ?? throw new RejectedException(Reason.UnknownParticipant, "No participant has that code.");
}
