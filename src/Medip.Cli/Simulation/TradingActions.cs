using Medip.Files;
using Medip.V1;
using static Medip.Cli.CommandFile;

namespace Medip.Cli;

/// <summary>The actions of a commands file that trade or halt.</summary>
internal static class TradingActions
{
    private static readonly Choices<V1.Side> Sides = new Choices<V1.Side>()
        .Add(V1.Side.Buy, "buy", "compra")
        .Add(V1.Side.Sell, "sell", "venda");

    public static IEnumerable<SimulatedAction> All =>
    [
        Trading(
            "propose",
            row => new ProposeRequest
            {
                Isin = row.NeededCode(Isin),
                Bid = row.NeededQuote(Bid),
                BidQuantity = row.NeededWhole(BidQuantity),
                Offer = row.NeededQuote(Offer),
                OfferQuantity = row.NeededWhole(OfferQuantity),
            },
            async (trading, request) => (await trading.ProposeAsync(request)).Outcome),
        Trading(
            "withdraw",
            row => row.NeededCode(Isin),
            async (trading, isin) => (await trading.WithdrawAsync(new() { Isin = isin })).Outcome),
        Trading(
            "suspend",
            row => row.NeededCode(Isin),
            async (trading, isin) => (await trading.SuspendAsync(new() { Isin = isin })).Outcome),
        Trading(
            "resume",
            row => row.NeededCode(Isin),
            async (trading, isin) => (await trading.ResumeAsync(new() { Isin = isin })).Outcome),
        Trading(
            "accept",
            row => new AcceptRequest
            {
                Id = row.Text(Id) ?? "",
                Isin = row.NeededCode(Isin),
                Side = SideOf(row),
                Quantity = row.NeededWhole(Quantity),
                Limit = row.NeededQuote(Price),
            },
            async (trading, request) => (await trading.AcceptAsync(request)).Outcome),
        Answering("confirm", async (trading, id) => (await trading.ConfirmAsync(new() { RequestId = id })).Outcome),
        Answering("decline", async (trading, id) => (await trading.DeclineAsync(new() { RequestId = id })).Outcome),
        Halting("halt", async (admin, scope) => await admin.HaltAsync(new() { Scope = scope })),
        Halting("unhalt", async (admin, scope) => await admin.UnhaltAsync(new() { Scope = scope })),
    ];

    public static V1.Side SideOf(Row row)
    {
        row.Need(CommandFile.Side, "This action needs a side: buy or sell.");
        return row.Choice(CommandFile.Side, Sides) ?? default;
    }

    private static SimulatedAction Trading<T>(
        string name, Func<Row, T> read, Func<TradingService.TradingServiceClient, T, Task<Outcome>> send) =>
        new(name, row =>
        {
            var request = read(row);
            return async (simulation, command) =>
                simulation.Note(await send(simulation.DeskOf(command).Trading, request), command.Id);
        });

    private static SimulatedAction Answering(string name, Func<TradingService.TradingServiceClient, long, Task<Outcome>> send) =>
        new(name, row =>
        {
            var acceptance = row.NeededText(Ref);
            return async (simulation, command) =>
            {
                var request = await simulation.ConsentRequestFor(command.Participant!, acceptance);
                return simulation.Note(await send(simulation.DeskOf(command).Trading, request), command.Id, acceptance);
            };
        })
        { Waits = true };

    private static SimulatedAction Halting(string name, Func<AdminService.AdminServiceClient, HaltScope, Task> send) =>
        new(name, row =>
        {
            var scope = new HaltScope { Isin = row.NeededCode(Isin) };
            return async (simulation, command) =>
            {
                await send(simulation.DeskOf(command).Admin, scope);
                return null;
            };
        })
        { IsOperators = true };
}
