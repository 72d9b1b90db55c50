using System.CommandLine;
using System.Globalization;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>A desk's own view of its futures: today's positions, its fills, and what it pays or gets.</summary>
internal static class AccountCommands
{
    private static readonly Option<string> From = Arguments.Option("--from", "DATE", "The first trading day [default: today]");
    private static readonly Option<string> To = Arguments.Option("--to", "DATE", "The last trading day [default: today]");

    public static IEnumerable<Command> All() =>
    [
        RemoteCommand.Build("today", "Show how positions have moved since the last clearing.", [], Today),
        RemoteCommand.Build("fills", "Show your trades, each with your order's id.", [From, To], Fills),
        RemoteCommand.Build("payments", "Net the statements by payment date and currency.", [From, To], Payments),
    ];

    private static async Task Today(RemoteCall call) =>
        call.Show(Report.Of((await call.Venue.Futures.ListFuturesPositionsAsync(new(), call.Options)).Positions)
            .Text("participant", held => held.Participant)
            .Text("month", held => held.Month)
            .Figure("opening", held => held.Opening)
            .Figure("bought", held => held.Bought)
            .Figure("sold", held => held.Sold)
            .Figure("position", held => held.Position)
            .Build());

    private static async Task Fills(RemoteCall call)
    {
        List<FuturesTrade> trades = [];
        var request = new ListFuturesTradesRequest { FromDate = call[From], ToDate = call[To] };
        for (var more = true; more; request.AfterTradeId = trades.LastOrDefault()?.TradeId ?? 0)
        {
            var page = await call.Venue.Futures.ListFuturesTradesAsync(request, call.Options);
            trades.AddRange(page.Trades);
            more = page.More;
        }

        call.Show(Report.Of(trades)
            .Figure("trade_id", trade => trade.TradeId)
            .Text("time", trade => trade.Time.Wall())
            .Text("order_id", trade => trade.OrderId)
            .Text("month", trade => trade.Month)
            .Text("buyer", trade => trade.Buyer)
            .Text("seller", trade => trade.Seller)
            .Figure("quantity", trade => trade.Quantity)
            .Figure("price", trade => trade.Price)
            .Build());
    }

    private static async Task Payments(RemoteCall call)
    {
        var request = new ListFuturesStatementsRequest { FromDate = call[From], ToDate = call[To] };
        var statements = (await call.Venue.Futures.ListFuturesStatementsAsync(request, call.Options)).Statements;
        call.Show(Report.Of(statements.GroupBy(each => (each.PaymentDate, each.Participant, each.Currency)))
            .Text("payment_date", due => due.Key.PaymentDate)
            .Text("participant", due => due.Key.Participant)
            .Text("currency", due => due.Key.Currency)
            .Figure("net", due => due.Sum(each => decimal.Parse(each.Net, CultureInfo.InvariantCulture)))
            .Figure("margin_change", due => due.Sum(each => decimal.Parse(each.MarginChange, CultureInfo.InvariantCulture)))
            .Build());
    }
}
