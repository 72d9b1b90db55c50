using System.Text.RegularExpressions;
using Grpc.Core;
using Medip.Files;
using Medip.Futures;
using Medip.Server;
using Medip.V1;
using static Medip.Cli.CommandFile;
using FinalPriceChoice = Medip.V1.FinalPriceChoice;

namespace Medip.Cli;

/// <summary>The futures actions of a commands file.</summary>
internal static partial class FuturesActions
{
    private static readonly Column Contract = Column.Text("contract", "contrato").Optional();
    private static readonly Column Month = Column.Text("month", "mês", "vencimento").Optional();
    private static readonly Column Member = Column.Text("member", "membro").Optional();
    private static readonly Column Percent = Column.Percent("percent").Optional();
    private static readonly Column Cost = Column.Number("opportunity_cost").Optional();
    private static readonly Column Effective = Column.Date("effective_date").Optional();
    private static readonly Column Subscription = Column.Number("subscription_price").Optional();
    private static readonly Column NewShares = Column.Number("new_shares").Optional();

    private delegate AsyncUnaryCall<TResponse> Rpc<in TRequest, TResponse>(
        FuturesService.FuturesServiceClient futures, TRequest request);

    public static IEnumerable<Column> Columns => [Contract, Month, Member, Percent, Cost, Effective, Subscription, NewShares];

    public static IEnumerable<SimulatedAction> All =>
    [
        Ordering("futures_order", immediate: false),
        Ordering("futures_ioc", immediate: true),
        Members("futures_amend", Amendment, (futures, request) => futures.AmendFuturesOrderAsync(request)),
        Members("futures_cancel", row => row.NeededText(Ref), (futures, id) =>
            futures.CancelFuturesOrderAsync(new() { Id = id })),
        Operators("futures_list", TermsOf, (futures, json) => futures.AddFuturesContractAsync(new() { Json = json })),
        Operators("futures_authorise", MonthOf, (futures, month) => futures.AuthoriseFuturesMonthAsync(new() { Month = month })),
        Operators("futures_halt", ContractOf, (futures, id) => futures.HaltFuturesAsync(new() { Contract = id })),
        Operators("futures_unhalt", ContractOf, (futures, id) => futures.UnhaltFuturesAsync(new() { Contract = id })),
        Operators("futures_daily_price", Priced, (futures, row) =>
            futures.SetFuturesDailyPriceAsync(new() { Month = row.Month, Price = row.Price })),
        Operators("futures_reference_price", Priced, (futures, row) =>
            futures.SetFuturesReferencePriceAsync(new() { Month = row.Month, Price = row.Price })),
        Operators("futures_close_out", Priced, (futures, row) =>
            futures.CloseOutFuturesMonthAsync(new() { Month = row.Month, Price = row.Price })),
        Operators(
            "futures_limit",
            row => new ChangeFuturesLimitRequest
            {
                Contract = ContractOf(row),
                Month = row.Code(Month) ?? "",
                Percent = row.NeededQuote(Percent),
            },
            (futures, request) => futures.ChangeFuturesLimitAsync(request)),
        new("futures_index_value", IndexValue) { IsOperators = true, Waits = true },
        Deciding("futures_settlement_index", FinalPriceChoice.SettlementIndex),
        Deciding("futures_postpone", FinalPriceChoice.Postpone),
        Deciding("futures_last_daily_price", FinalPriceChoice.LastDailyPrice),
        Deciding("futures_final_price", FinalPriceChoice.SetByOperator),
        Operators("futures_rights_issue", Issue, (futures, request) => futures.AnnounceRightsIssueAsync(request)),
        Operators("futures_withdraw_rights_issue", ContractOf, (futures, id) =>
            futures.WithdrawRightsIssueAsync(new() { Contract = id })),
        Operators("futures_reduced_fees", row => row.NeededCode(Member), (futures, code) =>
            futures.SetReducedFeesAsync(new() { Participant = code, Reduced = true })),
        Operators("futures_full_fees", row => row.NeededCode(Member), (futures, code) =>
            futures.SetReducedFeesAsync(new() { Participant = code })),
    ];

    // A repeated order makes a second call, so members' actions are not sent ahead.
    private static SimulatedAction Members<TRequest, TResponse>(
        string name, Func<Row, TRequest> read, Rpc<TRequest, TResponse> send) => new(name, row =>
    {
        var request = read(row);
        return async (simulation, command) =>
        {
            await send(simulation.DeskOf(command).Futures, request);
            return null;
        };
    })
        { Waits = true };

    private static SimulatedAction Operators<TRequest, TResponse>(
        string name, Func<Row, TRequest> read, Rpc<TRequest, TResponse> send) =>
        Members(name, read, send) with { IsOperators = true };

    private static SimulatedAction Ordering(string name, bool immediate) => Members(
        name,
        row => new PlaceFuturesOrderRequest
        {
            Id = row.Text(Id) ?? "",
            Month = MonthOf(row),
            Side = TradingActions.SideOf(row),
            Quantity = row.NeededWhole(Quantity),
            Price = Priced(row).Price,
            ImmediateOrCancel = immediate,
        },
        (futures, request) => futures.PlaceFuturesOrderAsync(request));

    private static SimulatedAction Deciding(string name, FinalPriceChoice choice) => Operators(
        name,
        row => new DecideFinalPriceRequest
        {
            Month = MonthOf(row),
            Choice = choice,
            Price = PriceOf(row),
            OpportunityCost = Figure(row, Cost),
        },
        (futures, request) => futures.DecideFinalPriceAsync(request));

    private static AmendFuturesOrderRequest Amendment(Row row) => row.Whole(Quantity) is { } quantity
        ? new() { Id = row.NeededText(Ref), Price = PriceOf(row), Quantity = quantity }
        : new() { Id = row.NeededText(Ref), Price = PriceOf(row) };

    private static AnnounceRightsIssueRequest Issue(Row row)
    {
        Array.ForEach([Effective, Subscription, NewShares], column => row.Need(column, "This action needs a value here."));
        return new()
        {
            Contract = ContractOf(row),
            Issue = new()
            {
                EffectiveDate = row.Date(Effective)?.ToWire() ?? "",
                SubscriptionPrice = Figure(row, Subscription),
                NewShares = Figure(row, NewShares),
                CumPrice = PriceOf(row),
            },
        };
    }

    // The value is the index at the row's own time, which the API wants on the contract's clock.
    private static Play IndexValue(Row row)
    {
        var (month, value) = Priced(row);
        return async (simulation, command) =>
        {
            var owner = simulation.Venue.Futures.Contracts.FirstOrDefault(
                view => view.Months.Any(listed => listed.State.Calendar.Code == month));
            var time = owner?.Session.Contract.Hours.Wall(command.Time) ?? command.Time.Utc;
            await simulation.DeskOf(command).Futures.RecordIndexValuesAsync(
                new() { Month = month, Values = { new V1.IndexValue { Time = $"{time:HH:mm:ss}", Value = value } } });
            return null;
        };
    }

    private static string TermsOf(Row row)
    {
        try
        {
            return row.NeededText(Contract) is { Length: > 0 } name ? ContractJson.Write(ContractFile.Read(name)) : "";
        }
        catch (FileRefusedException refused)
        {
            row.Fail(Contract, refused.Message);
            return "";
        }
    }

    private static string ContractOf(Row row) => row.NeededCode(Contract).Replace("-", "", StringComparison.Ordinal);

    private static string MonthOf(Row row) => row.NeededCode(Month);

    private static (string Month, string Price) Priced(Row row)
    {
        row.Need(Price, "This action needs a value here.");
        return (MonthOf(row), PriceOf(row));
    }

    // A bond's price is never in the thousands, so its column takes a lone mark for the decimal one. An index's price is.
    private static string PriceOf(Row row)
    {
        if (Thousands().IsMatch(row.Text(Price) ?? ""))
        {
            row.Refuse(Price, "could be thousands or decimals. Leave out the thousands mark, or add a fourth decimal.");
        }

        return Figure(row, Price);
    }

    private static string Figure(Row row, Column column) => row.Decimal(column)?.ToWire() ?? "";

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}
