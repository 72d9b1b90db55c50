using Grpc.Core;
using Medip.Futures;
using Medip.Primitives;
using Medip.V1;
using FinalPriceChoice = Medip.Futures.FinalPriceChoice;
using IndexValue = Medip.Futures.IndexValue;

namespace Medip.Server;

// What the operator does: each call becomes one command.
internal sealed partial class FuturesGateway
{
    public override async Task<AddFuturesContractResponse> AddFuturesContract(
        AddFuturesContractRequest request, ServerCallContext context)
    {
        var facts = await venue.Execute(context.Caller(), new ListContract(TermsOf(request)));
        return new() { FromDate = facts.OfType<FuturesContractListed>().FirstOrDefault()?.From.ToWire() ?? "" };
    }

    public override Task<AuthoriseFuturesMonthResponse> AuthoriseFuturesMonth(
        AuthoriseFuturesMonthRequest request, ServerCallContext context) =>
        Run<AuthoriseFuturesMonthResponse>(context, new AuthoriseMonth(request.Month));

    public override Task<HaltFuturesResponse> HaltFutures(HaltFuturesRequest request, ServerCallContext context) =>
        Run<HaltFuturesResponse>(context, new HaltContract(request.Contract, Halted: true));

    public override Task<UnhaltFuturesResponse> UnhaltFutures(UnhaltFuturesRequest request, ServerCallContext context) =>
        Run<UnhaltFuturesResponse>(context, new HaltContract(request.Contract, Halted: false));

    public override Task<SetFuturesDailyPriceResponse> SetFuturesDailyPrice(
        SetFuturesDailyPriceRequest request, ServerCallContext context) =>
        Run<SetFuturesDailyPriceResponse>(context, new SetDailyPrice(request.Month, Fields.Decimal("price", request.Price)));

    public override Task<SetFuturesReferencePriceResponse> SetFuturesReferencePrice(
        SetFuturesReferencePriceRequest request, ServerCallContext context) =>
        Run<SetFuturesReferencePriceResponse>(
            context, new SetReferencePrice(request.Month, Fields.Decimal("price", request.Price)));

    public override Task<ChangeFuturesLimitResponse> ChangeFuturesLimit(
        ChangeFuturesLimitRequest request, ServerCallContext context) =>
        Run<ChangeFuturesLimitResponse>(
            context, new ChangeDailyLimit(
                request.Contract, Fields.Optional(request.Month), Fields.Decimal("percent", request.Percent)));

    public override Task<RecordIndexValuesResponse> RecordIndexValues(
        RecordIndexValuesRequest request, ServerCallContext context) =>
        Run<RecordIndexValuesResponse>(context, new RecordIndexValues(
            request.Month,
            [.. request.Values.Select(
                each => new IndexValue(Fields.TimeOfDay("time", each.Time), Fields.Decimal("value", each.Value)))]));

    public override Task<DecideFinalPriceResponse> DecideFinalPrice(DecideFinalPriceRequest request, ServerCallContext context) =>
        Run<DecideFinalPriceResponse>(context, new DecideFinalPrice(
            request.Month, Fields.Choice<FinalPriceChoice>("choice", request.Choice),
            Fields.OptionalDecimal("price", request.Price),
            Fields.OptionalDecimal("opportunity_cost", request.OpportunityCost) ?? 0));

    public override Task<CloseOutFuturesMonthResponse> CloseOutFuturesMonth(
        CloseOutFuturesMonthRequest request, ServerCallContext context) =>
        Run<CloseOutFuturesMonthResponse>(context, new CloseOut(request.Month, Fields.Decimal("price", request.Price)));

    public override Task<AnnounceRightsIssueResponse> AnnounceRightsIssue(
        AnnounceRightsIssueRequest request, ServerCallContext context) =>
        Run<AnnounceRightsIssueResponse>(context, new AnnounceRightsIssue(request.Contract, FuturesWire.FromWire(request.Issue)));

    public override Task<WithdrawRightsIssueResponse> WithdrawRightsIssue(
        WithdrawRightsIssueRequest request, ServerCallContext context) =>
        Run<WithdrawRightsIssueResponse>(context, new WithdrawRightsIssue(request.Contract));

    public override Task<SetReducedFeesResponse> SetReducedFees(SetReducedFeesRequest request, ServerCallContext context) =>
        Run<SetReducedFeesResponse>(context, new SetReducedFees(request.Participant, request.Reduced));

    private static Contract TermsOf(AddFuturesContractRequest request)
    {
        var json = request.HasSupplied ? SuppliedContracts.Find(request.Supplied) : Fields.Required("json", request.Json);
        try
        {
            return ContractJson.Read(json ?? throw new RejectedException(
                Reason.NotFound, $"The contracts that come with the venue are {string.Join(", ", SuppliedContracts.Ids)}."));
        }
        catch (FormatException unsound)
        {
            throw new RejectedException(Reason.InvalidValue, unsound.Message);
        }
    }

    private async Task<TResponse> Run<TResponse>(ServerCallContext context, FuturesCommand command)
        where TResponse : new()
    {
        await venue.Execute(context.Caller(), command);
        return new();
    }
}
