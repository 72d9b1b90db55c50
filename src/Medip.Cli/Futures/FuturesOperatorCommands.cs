using System.CommandLine;
using Grpc.Core;
using Medip.Files;
using Medip.Server;
using Medip.V1;
using static Medip.Cli.FuturesCommands;

namespace Medip.Cli;

/// <summary>What the operator sets: prices, limits, halts, expiries and fees.</summary>
internal static class FuturesOperatorCommands
{
    private static readonly Column Time = Column.Text("time", "hora");
    private static readonly Column Value = Column.Number("value", "valor", "index", "índice");

    public static IEnumerable<Command> All()
    {
        var percent = Arguments.Argument("PERCENT", "Either way from the reference price");
        var only = Arguments.Option("--month", "MONTH", "Only this month");
        var file = Arguments.Argument("FILE", "CSV or xlsx with the columns time, on the contract's clock, and value");
        var member = Arguments.Argument("PARTICIPANT", "Its code");
        var rate = Arguments.Argument("RATE", "reduced or full").AcceptOnlyFromAmong("reduced", "full");
        var choice = Arguments.Argument("CHOICE", "settlement-index, postpone, last-daily-price or set-by-operator");
        var price = new Argument<string>("PRICE")
        {
            Description = "For settlement-index and set-by-operator",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var cost = Arguments.Option("--opportunity-cost", "POINTS", "Added to the price for a late settlement");
        return
        [
            Doing("authorise", "List a month that the cycle does not have open.", [MonthCode], (futures, call) =>
                futures.AuthoriseFuturesMonthAsync(new() { Month = call.Month() })),
            Doing("halt", "Stop trading in a contract, and cancel its orders.", [ContractId], (futures, call) =>
                futures.HaltFuturesAsync(new() { Contract = call.Contract() })),
            Doing("unhalt", "Lift a contract's halt.", [ContractId], (futures, call) =>
                futures.UnhaltFuturesAsync(new() { Contract = call.Contract() })),
            Doing("daily-price", "Set the price for today's clearing.", [MonthCode, PriceText], (futures, call) =>
                futures.SetFuturesDailyPriceAsync(new() { Month = call.Month(), Price = call[PriceText] })),
            Doing("reference-price", "Centre a new month's band and limit.", [MonthCode, PriceText], (futures, call) =>
                futures.SetFuturesReferencePriceAsync(new() { Month = call.Month(), Price = call[PriceText] })),
            Doing("limit", "Announce a new daily limit.", [ContractId, percent, only], (futures, call) =>
                futures.ChangeFuturesLimitAsync(new()
                {
                    Contract = call.Contract(),
                    Percent = call[percent].TrimEnd('%'),
                    Month = call[only].ToUpperInvariant(),
                })),
            Doing("index-values", "Give the values for a final price that is a mean.", [MonthCode, file], (futures, call) =>
                futures.RecordIndexValuesAsync(new() { Month = call.Month(), Values = { IndexValues(call[file]) } })),
            Doing("final-price", "Give the settlement index, or a fallback.", [MonthCode, choice, price, cost], (futures, call) =>
                futures.DecideFinalPriceAsync(new()
                {
                    Month = call.Month(),
                    Choice = WireText.Choice<FinalPriceChoice>("choice", call[choice]),
                    Price = call[price],
                    OpportunityCost = call[cost],
                })),
            Doing("close-out", "End a month now, and close all its positions in cash.", [MonthCode, PriceText], (futures, call) =>
                futures.CloseOutFuturesMonthAsync(new() { Month = call.Month(), Price = call[PriceText] })),
            Doing("fees", "Put a member on the reduced or the full fees.", [member, rate], (futures, call) =>
                futures.SetReducedFeesAsync(new()
                {
                    Participant = call[member].ToUpperInvariant(),
                    Reduced = call[rate] == "reduced",
                })),
        ];
    }

    public static Command Doing<T>(
        string name, string description, Symbol[] symbols,
        Func<FuturesService.FuturesServiceClient, RemoteCall, AsyncUnaryCall<T>> send) =>
        RemoteCommand.Build(name, description, symbols, async call =>
        {
            using var sent = send(call.Venue.Futures, call);
            await sent.ResponseAsync.WaitAsync(call.Cancel);
            call.Say("Done.");
        });

    private static IEnumerable<IndexValue> IndexValues(string path) => InputFile.Load(path).Read([Time, Value], row =>
        (row.Time(Time), row.Decimal(Value)) is ({ } time, { } value)
            ? new IndexValue { Time = $"{time:HH:mm:ss}", Value = value.ToWire() }
            : null)
        .Select(row => row.Value);
}
