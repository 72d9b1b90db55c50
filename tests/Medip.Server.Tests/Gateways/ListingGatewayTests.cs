using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class ListingGatewayTests
{
    [Fact]
    public async Task A_suspension_is_announced_outlives_a_restart_and_ends_in_exclusion_at_the_review()
    {
        await using var venue = await Start();
        var suspend = new SuspendInstrumentRequest { Isin = Bond, Reason = "No orderly market." };
        Assert.Equal(
            StatusCode.PermissionDenied, (await venue["MM1"].Listings.SuspendInstrumentAsync(suspend).Failure()).StatusCode);
        using (var stream = venue["DL1"].PrivateStream.StreamEvents(new() { Start = StreamStart.Now }))
        {
            await stream.ResponseHeadersAsync;
            await venue.Operator.Listings.SuspendInstrumentAsync(suspend);
            Assert.Equal(
                Bond, (await stream.ResponseStream.Next(next => next.Notice?.Topic == "instrument_suspended")).Notice.Isin);
        }

        await venue.Restart();
        Assert.Equal(RejectionReason.Halted, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);
        await venue.Operator.Admin.ChangeRulebookAsync(
            new() { Change = new() { Settings = { ["suspended_instrument_months"] = "1" } }, WaiveNotice = true });
        await venue.At("2027-01-21T18:00");

        Assert.Equal([Bond], (await venue["regulator"].Listings.GetReviewAsync(new())).LongSuspended);
        Assert.Equal([Bond, Bill], (await venue.Operator.Listings.HoldReviewAsync(new() { Exclude = { Bill } })).Excluded);
        var listed = (await venue["DL1"].Query.ListInstrumentsAsync(new()))
            .Listings.Single(listing => listing.Instrument.Isin == Bond);
        Assert.Equal((ListingStatus.Excluded, "2027-01-21"), (listed.Status, listed.StatusDate));
    }
}
