using System.CommandLine;
using Grpc.Core;
using Medip.Files;
using Medip.Futures;
using static Medip.Cli.FuturesCommands;

namespace Medip.Cli;

/// <summary>Contracts: their terms and calendars, with no server, and their months and books, from one.</summary>
internal static class ContractCommands
{
    private static readonly Argument<string> Source = Arguments.Argument("CONTRACT", "BCP, PSI20, IBOV or a contract file");

    public static IEnumerable<Command> All() => [Calendar(), Terms(), List(), Months(), Watch(), Book()];

    private static Command Calendar()
    {
        var year = new Argument<int>("YEAR") { Description = "The year in which the months expire" };
        var command = new Command("calendar", "Show a year's codes and dates. Needs no server.")
            .With(Source, year, Arguments.Format);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(year) is < MonthCalendar.FirstYear or > MonthCalendar.LastYear)
            {
                throw new CommandException(
                    ExitCode.BadInput, $"The year must be from {MonthCalendar.FirstYear} to {MonthCalendar.LastYear}.");
            }

            var contract = ContractFile.Read(parsed.GetRequiredValue(Source));
            Report.Of(MonthCalendar.OfYear(contract, parsed.GetValue(year)))
                .Text("contract", _ => contract.Id)
                .Text("code", month => month.Code)
                .Date("first_trading_day", month => month.FirstTradingDay)
                .Date("last_trading_day", month => month.LastTradingDay)
                .Date("expiry", month => month.Expiry)
                .Build().Write(parsed.Output(), parsed.GetValue(Arguments.Format));
        });
        return command;
    }

    private static Command Terms()
    {
        var command = new Command("contract", "Check a contract, and write it out as a contract file. Needs no server.")
            .With(Source);
        command.SetAction(
            parsed => parsed.Output().WriteLine(ContractJson.Write(ContractFile.Read(parsed.GetRequiredValue(Source)))));
        return command;
    }

    private static Command List() => RemoteCommand.Build(
        "list", "List a contract, or replace its terms from the next day.", [Source], async call =>
    {
        var contract = ContractFile.Read(call[Source]);
        var added = await call.Venue.Futures.AddFuturesContractAsync(new() { Json = ContractJson.Write(contract) }, call.Options);
        call.Say(added.FromDate == ""
            ? $"{contract.Id} has these terms already."
            : $"{contract.Id} has these terms from {added.FromDate}.");
    });

    private static Command Months() => RemoteCommand.Build(
        "months", "Show the listed months, with their best prices.", [], async call => call.Show(Table(await Listed(call))));

    private static Command Watch() => RemoteCommand.Build(
        "watch", "Show each month again whenever it changes, until Ctrl-C.", [], call => call.Follow(Changes(call), Table));

    private static async IAsyncEnumerable<(V1.FuturesContract Contract, V1.FuturesMonth Month)> Changes(RemoteCall call)
    {
        Dictionary<string, (V1.FuturesPhase, bool, V1.FuturesMonth)> shown = [];
        using var stream = call.Venue.Futures.SubscribeFutures(new(), call.Options);
        await foreach (var update in stream.ResponseStream.ReadAllAsync(call.Cancel))
        {
            foreach (var (contract, month) in MonthsOf(update.Contracts))
            {
                var state = (contract.Phase, contract.Halted, month);
                if (!state.Equals(shown.GetValueOrDefault(month.Code)))
                {
                    shown[month.Code] = state;
                    yield return (contract, month);
                }
            }
        }
    }

    private static Report Table(IEnumerable<(V1.FuturesContract Contract, V1.FuturesMonth Month)> months) => Report.Of(months)
        .Text("contract", row => row.Contract.Id)
        .Text("month", row => row.Month.Code)
        .Text("status", row => row.Month.Status != V1.FuturesMonthStatus.Trading ? row.Month.Status.Word()
            : row.Contract.Halted ? "halted" : row.Contract.Phase.Word())
        .Text("last_trading_day", row => row.Month.LastTradingDay)
        .Figure("size", row => row.Month.Size)
        .Figure("reference", row => row.Month.ReferencePrice)
        .Figure("bid", row => row.Month.Bids.FirstOrDefault()?.Price)
        .Figure("offer", row => row.Month.Offers.FirstOrDefault()?.Price)
        .Figure("last", row => row.Month.LastTrades.LastOrDefault()?.Price)
        .Figure("volume", row => row.Month.Volume)
        .Figure("open_interest", row => row.Month.OpenInterest)
        .Build();

    private static Command Book() => RemoteCommand.Build(
        "book", "Show a month's best ten prices on each side.", [MonthCode], async call =>
    {
        var month = (await Listed(call)).Select(row => row.Month).FirstOrDefault(month => month.Code == call.Month())
            ?? throw new CommandException(
                ExitCode.Refused, "No such month is listed. 'medip futures months' shows those that are.");
        call.Show(Report.Of(Enumerable.Range(0, Math.Max(month.Bids.Count, month.Offers.Count)))
            .Figure("bid_quantity", level => month.Bids.ElementAtOrDefault(level)?.Quantity)
            .Figure("bid", level => month.Bids.ElementAtOrDefault(level)?.Price)
            .Figure("offer", level => month.Offers.ElementAtOrDefault(level)?.Price)
            .Figure("offer_quantity", level => month.Offers.ElementAtOrDefault(level)?.Quantity)
            .Build());
    });

    private static async Task<IEnumerable<(V1.FuturesContract Contract, V1.FuturesMonth Month)>> Listed(RemoteCall call) =>
        MonthsOf((await call.Venue.Futures.ListFuturesContractsAsync(new(), call.Options)).Contracts);

    private static IEnumerable<(V1.FuturesContract, V1.FuturesMonth)> MonthsOf(IEnumerable<V1.FuturesContract> contracts) =>
        contracts.SelectMany(contract => contract.Months, (contract, month) => (contract, month));
}
