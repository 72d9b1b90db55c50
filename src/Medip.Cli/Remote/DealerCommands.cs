using Medip.Client;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>Acceptances, what they would cost, and the trades that they made.</summary>
internal static class DealerCommands
{
    public static Report Table(IEnumerable<Trade> trades) => Report.Of(trades)
        .Figure("trade_id", trade => trade.TradeId)
        .Text("time", trade => trade.Time.Wall())
        .Text("isin", trade => trade.Isin)
        .Text("buyer", trade => trade.Buyer)
        .Text("seller", trade => trade.Seller)
        .Text("aggressor", trade => trade.Aggressor.Word())
        .Figure("quantity", trade => trade.Quantity)
        .Figure("price", trade => trade.Price)
        .Figure("yield", trade => trade.AnnualYield)
        .Text("settlement_date", trade => trade.SettlementDate)
        .Figure("accrued", trade => trade.Accrued)
        .Figure("amount", trade => trade.Amount)
        .Text("status", trade => trade.Status.Word())
        .Text("settlement", trade => trade.SettlementState.Word())
        .Text("acceptance_id", trade => trade.AcceptanceId)
        .Build();

    public static Command Buy() => Accept("buy", Side.Buy, "Buy from the offers at once; what is not filled is cancelled.");

    public static Command Sell() => Accept("sell", Side.Sell, "Sell to the bids at once; what is not filled is cancelled.");

    public static Command Preview()
    {
        var quote = Arguments.Argument("PRICE", "The clean price or, for a bill, the yield");
        const string Description = "Show what a trade made now would settle for.";
        return RemoteCommand.Build("preview", Description, [Isin, Figures.Nominal, quote], async call =>
        {
            var request = new PreviewSettlementRequest
            {
                Isin = call.Upper(Isin),
                Quantity = call.Quantity().Euros,
                Quote = $"{call.Price(quote)}",
            };
            call.Show(Report.Of([await call.Venue.Query.PreviewSettlementAsync(request, call.Options)])
                .Text("settlement_date", cost => cost.SettlementDate)
                .Figure("price", cost => cost.Price)
                .Figure("yield", cost => cost.AnnualYield)
                .Figure("accrued", cost => cost.Accrued)
                .Figure("amount", cost => cost.Amount)
                .Build());
        });
    }

    public static Command Trades()
    {
        var from = Arguments.Option("--from", "DATE", "The first trade date, as YYYY-MM-DD [default: today]");
        var to = Arguments.Option("--to", "DATE", "The last trade date [default: today]");
        var isin = Arguments.Option("--isin", "ISIN", "Only this instrument's");
        const string Description = "List your trades or, for an operator, everyone's.";
        return RemoteCommand.Build("trades", Description, [from, to, isin, Only], async call =>
        {
            var request = new ListTradesRequest
            {
                FromDate = call[from],
                ToDate = call[to],
                Isin = call.Upper(isin),
                Participant = call.Upper(Only),
            };
            call.Show(Table(await All(call.Venue, request, call.Cancel)));
        });
    }

    public static async Task<List<Trade>> All(VenueConnection venue, ListTradesRequest request, CancellationToken cancel)
    {
        List<Trade> trades = [];
        while (true)
        {
            var page = await venue.Query.ListTradesAsync(request, cancellationToken: cancel);
            trades.AddRange(page.Trades);
            if (!page.More)
            {
                return trades;
            }

            request.AfterTradeId = trades[^1].TradeId;
        }
    }

    private static Command Accept(string name, Side side, string description)
    {
        var limit = Arguments.Argument("LIMIT", "The worst clean price or, for a bill, yield that may trade");
        var id = Arguments.Option(
            "--id", "ID", "Your id for it. The same id and terms again that day trade nothing more [default: a new one]");
        return RemoteCommand.Build(name, description, [Isin, Figures.Nominal, limit, id], async call =>
        {
            var acceptance = new Acceptance(call.Upper(Isin), side, call.Quantity(), call.Price(limit));
            acceptance = acceptance with { Id = call.Parsed.GetValue(id) ?? acceptance.Id };
            AcceptanceOutcome outcome;
            try
            {
                outcome = await call.Venue.AcceptAsync(acceptance, call.Cancel);
            }
            catch (Exception failure) when (failure is OutcomeUnknownException or OperationCanceledException)
            {
                var (code, what) = failure is OutcomeUnknownException
                    ? (ExitCode.Unreachable, failure.Message)
                    : (ExitCode.Interrupted, "Interrupted; it may have traded.");
                throw new CommandException(
                    code, SafeText.Printable($"{what} To find out, repeat it on the same date with --id {acceptance.Id}"));
            }

            call.Show(Table(outcome.Trades));
            call.Say((outcome.Repeat ? "This id was sent before, and traded nothing more. " : "") + outcome.Status switch
            {
                AcceptanceStatus.AwaitingConsent =>
                    "It is small, so a maker is asked for consent. 'medip events' shows the answer.",
                AcceptanceStatus.Unfilled => "Nothing traded: no proposal was within the limit.",
                _ => $"{(side == Side.Buy ? "Bought" : "Sold")} {new Quantity(outcome.FilledQuantity)} of {acceptance.Quantity}.",
            });
        });
    }
}
