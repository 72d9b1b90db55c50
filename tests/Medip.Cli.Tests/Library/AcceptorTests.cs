using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

public class AcceptorTests : ClientTest
{
    private readonly Acceptance buy = new(Bond, Side.Buy, Ten, 93.30m);

    [Fact]
    public async Task An_acceptance_whose_answer_is_lost_trades_once_even_across_a_restart()
    {
        using var relay = new Relay(Venue.Address);
        using var dealer = Connect("DL1", relay.Address);
        var accepting = await AcceptUnanswered(dealer, relay);

        await Venue.Restart();
        await Venue.Propose("MM1", "93.10", "93.30");
        relay.Reset();

        var outcome = await accepting;
        Assert.True(outcome.Repeat);
        Assert.Equal(Assert.Single(await Trades()).TradeId, Assert.Single(outcome.Trades).TradeId);
    }

    [Fact]
    public async Task An_acceptance_in_doubt_is_not_sent_on_the_next_trading_date()
    {
        using var relay = new Relay(Venue.Address);
        using var dealer = Connect("DL1", relay.Address);
        var accepting = await AcceptUnanswered(dealer, relay);

        await Venue.At("2026-12-22T09:00:00");
        await Venue.Propose("MM1", "93.10", "93.30");
        relay.Reset();

        Assert.Contains("date is now 2026-12-22", (await Assert.ThrowsAsync<OutcomeUnknownException>(() => accepting)).Message);
        Assert.Single(await Trades());
    }

    [Fact]
    public async Task An_acceptance_leaves_a_silent_server_for_the_next()
    {
        using var relay = new Relay(Venue.Address);
        using var dealer = Connect("DL1", Watchful, relay.Address, Venue.Address);

        var outcome = await await AcceptUnanswered(dealer, relay);

        Assert.Equal((AcceptanceStatus.Filled, 1), (outcome.Status, (await Trades()).Count));
    }

    [Fact]
    public async Task A_rejection_has_its_reason()
    {
        var rejected = await Assert.ThrowsAsync<VenueRejectedException>(
            () => Venue["DL1"].AcceptAsync(buy with { Limit = 93.305m }, Cancel));

        Assert.Equal(RejectionReason.OffStep, rejected.Reason);
    }

    [Fact]
    public async Task With_no_server_it_is_known_not_to_have_traded()
    {
        using var closed = Relay.Closed(out var dead);
        using var dealer = Connect("DL1", TestVenue.Patient with { RetryTimeout = TimeSpan.Zero }, dead);

        await Assert.ThrowsAsync<VenueUnavailableException>(() => dealer.AcceptAsync(buy, Cancel));
    }

    /// <summary>Returns once the venue has traded it, with more on offer for a second copy to take.</summary>
    private async Task<Task<AcceptanceOutcome>> AcceptUnanswered(VenueConnection dealer, Relay relay)
    {
        Assert.Equal(AcceptanceStatus.Unfilled, (await dealer.AcceptAsync(buy with { Id = "nothing on offer" }, Cancel)).Status);
        await Venue.Propose("MM1", "93.10", "93.30", quantity: 50_000_000);
        relay.LoseAnswers();
        var accepting = dealer.AcceptAsync(buy, Cancel);
        await Until(async () => (await Trades()).Count > 0);
        return accepting;
    }
}
