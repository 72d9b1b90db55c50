using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.FuturesCommands;

namespace Medip.Cli;

/// <summary>A member's futures orders.</summary>
internal static class OrderCommands
{
    private static readonly Argument<string> OrderId = Arguments.Argument("ID", "The order's id");

    public static IEnumerable<Command> All() => [Place(Side.Buy), Place(Side.Sell), Amend(), Cancel(), CancelAll(), Orders()];

    private static Command Place(Side side)
    {
        var quantity = new Argument<long>("QUANTITY") { Description = "Contracts" };
        var id = Arguments.Option(
            "--id", "ID", "Your own id. With the same one, sending the order again is harmless [default: a new one]");
        var immediate = Arguments.Flag("--ioc", "Cancel what does not trade at once");
        return RemoteCommand.Build(
            side.Word()!, $"Enter an order to {side.Word()}.", [MonthCode, quantity, PriceText, id, immediate], async call =>
        {
            var request = new PlaceFuturesOrderRequest
            {
                Id = call.Parsed.GetValue(id) ?? Guid.NewGuid().ToString("N")[..12],
                Month = call.Month(),
                Side = side,
                Quantity = call.Parsed.GetValue(quantity),
                Price = call[PriceText],
                ImmediateOrCancel = call.Parsed.GetValue(immediate),
            };
            var placed = await call.Venue.Futures.PlaceFuturesOrderAsync(request, call.Options);
            if (placed.Repeat)
            {
                call.Say("The venue had this order already.");
            }

            Show(call, placed.Order, placed.Trades);
        });
    }

    private static Command Amend()
    {
        var quantity =
            new Option<long?>("--quantity") { Description = "The new total, with the contracts that are filled", HelpName = "N" };
        var price = Arguments.Option("--price", "PRICE", "The new limit");
        return RemoteCommand.Build("amend", "Change a resting order.", [OrderId, quantity, price], async call =>
        {
            var request = new AmendFuturesOrderRequest { Id = call[OrderId], Price = call[price] };
            if (call.Parsed.GetValue(quantity) is { } total)
            {
                request.Quantity = total;
            }

            var amended = await call.Venue.Futures.AmendFuturesOrderAsync(request, call.Options);
            Show(call, amended.Order, amended.Trades);
        });
    }

    private static Command Cancel() => RemoteCommand.Build("cancel", "Cancel what remains of an order.", [OrderId], async call =>
        Show(call, [(await call.Venue.Futures.CancelFuturesOrderAsync(new() { Id = call[OrderId] }, call.Options)).Order]));

    private static Command CancelAll() => RemoteCommand.Build("cancel-all", "Cancel all your resting orders.", [], async call =>
        Show(call, (await call.Venue.Futures.CancelAllFuturesOrdersAsync(new(), call.Options)).Orders));

    private static Command Orders() => RemoteCommand.Build("orders", "Show the resting orders.", [], async call =>
        Show(call, (await call.Venue.Futures.ListFuturesOrdersAsync(new(), call.Options)).Orders));

    private static void Show(RemoteCall call, FuturesOrder order, IEnumerable<FuturesTrade> trades)
    {
        foreach (var line in trades.Select(trade => $"Trade {trade.TradeId}: {trade.Quantity} at {trade.Price}.")
            .Prepend(order.Warning))
        {
            if (line != "")
            {
                call.Say(line);
            }
        }

        Show(call, [order]);
    }

    private static void Show(RemoteCall call, IEnumerable<FuturesOrder> orders) => call.Show(Report.Of(orders)
        .Text("id", order => order.Id)
        .Text("participant", order => order.Participant)
        .Text("month", order => order.Month)
        .Text("side", order => order.Side.Word())
        .Figure("quantity", order => order.Quantity)
        .Figure("price", order => order.Price)
        .Figure("filled", order => order.Filled)
        .Text("status", order => order.Status.Word())
        .Build());
}
