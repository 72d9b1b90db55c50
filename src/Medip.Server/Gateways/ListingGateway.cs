using Grpc.Core;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class ListingGateway(Venue venue) : V1.ListingService.ListingServiceBase
{
    public override async Task<V1.AddNewIssueResponse> AddNewIssue(V1.AddNewIssueRequest request, ServerCallContext context)
    {
        var instrument = Fields.Required("instrument", request.Instrument).FromWire();
        var pricing = Fields.Date("pricing_date", request.PricingDate);
        var issue = new ListNewIssue(instrument, pricing, request.Amount, request.CommittedAmount, request.InRepoWindow);
        return new() { Listing = await Run(instrument.Isin, issue, context) };
    }

    public override async Task<V1.ReclassifyResponse> Reclassify(V1.ReclassifyRequest request, ServerCallContext context)
    {
        var change = new Reclassify(
            request.Isin,
            Fields.Choice<InstrumentClass>("instrument_class", request.InstrumentClass),
            Fields.OptionalDate("from_date", request.FromDate));
        return new() { Listing = await Run(request.Isin, change, context) };
    }

    public override async Task<V1.SuspendInstrumentResponse> SuspendInstrument(
        V1.SuspendInstrumentRequest request, ServerCallContext context)
    {
        var command = new SuspendInstrument(request.Isin, Fields.Prose("reason", request.Reason));
        return new() { Listing = await Run(request.Isin, command, context) };
    }

    public override async Task<V1.ReinstateInstrumentResponse> ReinstateInstrument(
        V1.ReinstateInstrumentRequest request, ServerCallContext context) =>
        new() { Listing = await Run(request.Isin, new ReinstateInstrument(request.Isin), context) };

    [Allow(KeyRoles.Overseers)]
    public override async Task<V1.GetReviewResponse> GetReview(V1.GetReviewRequest request, ServerCallContext context)
    {
        var (due, isins) = await venue.Ask(context.Caller(), state => (
            state.Market.Listings.Review.Due,
            state.Market.Listings.Review.LongSuspended().Select(book => book.Instrument.Isin).ToList()));
        return new() { DueDate = due.ToWire(), LongSuspended = { isins } };
    }

    public override async Task<V1.HoldReviewResponse> HoldReview(V1.HoldReviewRequest request, ServerCallContext context)
    {
        var review = (await venue.Execute(context.Caller(), new HoldReview([.. request.Exclude]))).OfType<ReviewHeld>().Single();
        return new() { Excluded = { review.Excluded }, DueDate = review.NextDue.ToWire() };
    }

    private async Task<V1.Listing> Run(string isin, Command command, ServerCallContext context)
    {
        Fields.Required("isin", isin);
        await venue.Execute(context.Caller(), command);
        var view = venue.View;
        return view.Visible(isin, context.Caller()).ToWire(context.Caller(), view.Rules);
    }
}
