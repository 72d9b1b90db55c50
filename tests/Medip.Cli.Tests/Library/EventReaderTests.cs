using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

public class EventReaderTests : ClientTest
{
    [Fact]
    public async Task Events_resume_with_no_gap_or_repeat_over_a_dead_link_and_a_restart()
    {
        using var relay = new Relay(Venue.Address);
        using var dealer = Connect("DL1", Watchful, relay.Address, Venue.Address);
        await Venue.Trade("before");
        var position = await dealer.GetEventPositionAsync(StreamStart.Now, Cancel);
        await using var events = dealer.ReadEventsAsync(position, Cancel).GetAsyncEnumerator(Cancel);

        await Venue.Trade("first");
        Assert.Equal("first", await NextTrade());
        relay.LoseEverything();
        await Venue.Trade("unheard");
        Assert.Equal("unheard", await NextTrade());
        relay.Reset();
        await Venue.Restart();
        await Venue.Trade("restarted");
        Assert.Equal("restarted", await NextTrade());

        async Task<string> NextTrade()
        {
            do
            {
                Assert.True(await events.MoveNextAsync());
                Assert.Equal(++position, events.Current.Sequence);
            }
            while (events.Current.Trade is null);
            return events.Current.Trade.AcceptanceId;
        }
    }

    [Fact]
    public async Task A_position_past_the_end_is_refused()
    {
        var rejected = await Assert.ThrowsAsync<VenueRejectedException>(
            async () => await Venue["DL1"].ReadEventsAsync(9999, Cancel).FirstAsync(Cancel));

        Assert.Equal(RejectionReason.OutOfRange, rejected.Reason);
    }
}
