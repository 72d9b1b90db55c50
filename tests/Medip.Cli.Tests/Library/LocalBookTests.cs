using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

public class LocalBookTests : ClientTest
{
    [Fact]
    public async Task The_book_follows_the_market_and_keeps_what_has_not_changed()
    {
        await Venue.Propose("MM1", "2.010", "1.990", isin: TestVenue.Bill);
        await using var book = await Venue["DL1"].OpenBookAsync(cancellationToken: Cancel);

        await Venue.Propose("MM1", "93.10", "93.30");
        await Venue.Propose("MM2", "93.10", "93.25");
        var market = await When(book, market => market.Find(Bond)!.Offers.Count == 2);

        Assert.Equal(
            [(93.25m, Ten), (93.30m, Ten)], market.Find(Bond)!.Offers.Select(level => (level.Price.Value, level.Quantity)));
        Assert.Equal((Ten + Ten, 2), (market.Find(Bond)!.BestBid!.Quantity, market.Find(Bond)!.BestBid!.Proposals));
        Assert.Equal(new Price(2.010m), market.Find(TestVenue.Bill)!.BestBid!.Price);
    }

    [Fact]
    public async Task Silence_makes_it_stale_until_a_new_snapshot_comes()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        using var relay = new Relay(Venue.Address);
        using var dealer = Connect("DL1", Watchful, relay.Address);
        await using var book = await dealer.OpenBookAsync([Bond], cancellationToken: Cancel);

        relay.LoseEverything();
        await Venue.Propose("MM1", "93.00", "93.20");
        var stale = await When(book, market => market.IsStale);
        relay.Reset();
        var fresh = await When(book, market => !market.IsStale);

        Assert.Equal((93.30m, 93.20m), (stale.Find(Bond)!.BestOffer!.Price.Value, fresh.Find(Bond)!.BestOffer!.Price.Value));
    }

    [Fact]
    public async Task A_revoked_key_leaves_it_stale_and_tells_its_readers()
    {
        await using var book = await Venue["DL1"].OpenBookAsync(cancellationToken: Cancel);

        var key = (await Venue.Operator.Admin.ListKeysAsync(new(), cancellationToken: Cancel)).Keys.Single(
            key => key.Participant == "DL1");
        await Venue.Operator.Admin.RevokeKeyAsync(new() { KeyId = key.KeyId }, cancellationToken: Cancel);

        Assert.Equal(RejectionReason.NotPermitted, (await Assert.ThrowsAsync<VenueRejectedException>(
            () => When(book, _ => false))).Reason);
        Assert.True(book.Current.IsStale);
    }

    private Task<BookSnapshot> When(LocalBook book, Func<BookSnapshot, bool> holds) =>
        book.ReadAllAsync(Cancel).FirstAsync(holds, Cancel).AsTask();
}
