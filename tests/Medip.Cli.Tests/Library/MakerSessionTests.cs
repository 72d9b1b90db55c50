using System.Threading.Channels;
using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

public class MakerSessionTests : ClientTest
{
    private static readonly Proposal Usual = new(Bond, 93.10m, Ten, 93.30m, Ten);

    [Fact]
    public async Task Commands_sent_without_waiting_keep_their_order_and_each_gets_its_own_answer()
    {
        await using var session = await Venue["MM1"].OpenSessionAsync(Cancel);

        // Every seventh is off its step.
        var sent = Enumerable.Range(1, 2500)
            .Select(i => session.ProposeAsync(Usual with { Offer = 94 + (i * 0.01m) + (i % 7 == 0 ? 0.001m : 0) })).ToList();
        await ((Task)Task.WhenAll(sent))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        Assert.Equal(
            Enumerable.Range(1, 2500).Select(i => i % 7 == 0 ? RejectionReason.OffStep : (RejectionReason?)null),
            sent.Select(task => ((VenueRejectedException?)task.Exception?.InnerException)?.Reason));
        Assert.Equal("119.00", (await ProposalOf("MM1"))!.Offer);
    }

    [Fact]
    public async Task Gathering_never_makes_a_message_that_the_venue_would_refuse()
    {
        await using var session = await Venue["MM1"].OpenSessionAsync(Cancel);
        await session.ProposeAsync(Usual);

        var outcomes = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => session.SuspendAllAsync()));

        Assert.Equal(1, outcomes.Sum(outcome => outcome.Proposals));
    }

    [Fact]
    public async Task In_a_batch_each_proposal_stands_or_falls_alone()
    {
        await using var session = await Venue["MM1"].OpenSessionAsync(Cancel);

        var outcomes =
            await session.ProposeManyAsync([Usual with { Bid = 94m }, new(TestVenue.Bill, -0.010m, Ten, -0.030m, Ten)]);

        Assert.Equal(
            (RejectionReason.CrossedProposal, ProposalStatus.Live), (outcomes[0].Rejection.Reason, outcomes[1].Proposal.Status));
    }

    [Fact]
    public async Task Closing_answers_what_was_sent_and_leaves_the_proposals_suspended()
    {
        var session = await Venue["MM1"].OpenSessionAsync(Cancel);
        var proposing = session.ProposeAsync(Usual);

        await session.DisposeAsync();

        Assert.Equal(
            (ProposalStatus.Live, ProposalStatus.Suspended), ((await proposing).Status, (await ProposalOf("MM1"))!.Status));
        Assert.Null(session.Failure);
        await Assert.ThrowsAsync<VenueUnavailableException>(() => session.ProposeAsync(Usual));
    }

    [Fact]
    public async Task An_idle_session_is_kept_alive_while_a_silent_one_is_dropped()
    {
        await using var strict = await TestVenue.Start(
            configure: usual => usual with { Limits = new() { HeartbeatTimeout = TimeSpan.FromSeconds(4) } });
        await using var session = await strict["MM1"].OpenSessionAsync(Cancel);
        await session.ProposeAsync(Usual);

        using var silent = strict["MM2"].Trading.Session(cancellationToken: Cancel);
        await silent.ResponseStream.Failure();

        Assert.Equal(1, (await session.SuspendAllAsync()).Proposals);
    }

    [Fact]
    public async Task After_a_restart_the_maker_is_asked_to_quote_again_and_no_old_price_returns()
    {
        using var maker = Connect("MM1");
        var (sessions, making) = Make(maker);
        var first = await sessions.ReadAsync(Cancel);
        await first.ProposeAsync(Usual);

        await Venue.Restart();
        var second = await sessions.ReadAsync(Cancel);

        await Assert.ThrowsAsync<VenueUnavailableException>(() => first.ProposeAsync(Usual));
        Assert.Equal(ProposalStatus.Suspended, (await ProposalOf("MM1"))!.Status);
        Assert.Equal(ProposalStatus.Live, (await second.ProposeAsync(Usual)).Status);
        Assert.False(making.IsCompleted);
    }

    [Fact]
    public async Task A_link_that_stops_forwarding_is_left_and_what_it_swallowed_is_not_sent_again()
    {
        using var relay = new Relay(Venue.Address);
        using var maker = Connect("MM1", Watchful, relay.Address, Venue.Address);
        var (sessions, _) = Make(maker);
        var first = await sessions.ReadAsync(Cancel);

        relay.LoseEverything();
        await Assert.ThrowsAsync<OutcomeUnknownException>(() => first.ProposeAsync(Usual));
        var second = await sessions.ReadAsync(Cancel);

        Assert.IsType<VenueUnavailableException>(first.Failure);
        Assert.Equal(0, (await second.WithdrawAllAsync()).Proposals);
    }

    [Fact]
    public async Task A_revoked_key_ends_the_making()
    {
        var (sessions, making) = Make(Venue["MM1"]);
        await sessions.ReadAsync(Cancel);

        var key = (await Venue.Operator.Admin.ListKeysAsync(new(), cancellationToken: Cancel)).Keys.Single(
            key => key.Participant == "MM1");
        await Venue.Operator.Admin.RevokeKeyAsync(new() { KeyId = key.KeyId }, cancellationToken: Cancel);

        Assert.Equal(RejectionReason.NotPermitted, (await Assert.ThrowsAsync<VenueRejectedException>(() => making)).Reason);
    }

    private (ChannelReader<MakerSession> Sessions, Task Making) Make(VenueConnection maker)
    {
        var sessions = Channel.CreateUnbounded<MakerSession>();
        return (sessions, maker.MakeMarketAsync(
            async (session, ended) =>
            {
                await sessions.Writer.WriteAsync(session, ended);
                await Task.Delay(Timeout.Infinite, ended);
            },
            Cancel));
    }
}
