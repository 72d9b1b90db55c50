using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class PrivateStreamGatewayTests
{
    [Fact]
    public async Task A_maker_hears_of_its_fills_and_states_but_not_of_its_requotes_or_the_takers_id()
    {
        await using var venue = await Start();
        using var stream = venue["MM1"].PrivateStream.StreamEvents(new() { Start = StreamStart.Now });
        await stream.ResponseHeadersAsync;

        await venue.Propose("MM1", "93.00", "93.30");
        await venue.Trade("the dealer's own id");
        await venue.At("17:30");

        Assert.Equal(ProposalCause.Entered, (await stream.ResponseStream.Next()).Proposal.Cause);
        var trade = (await stream.ResponseStream.Next()).Trade;
        Assert.Equal(("DL1", "MM1", ""), (trade.Buyer, trade.Seller, trade.AcceptanceId));
        var filled = (await stream.ResponseStream.Next()).Proposal;
        Assert.Equal(
            (ProposalCause.Filled, "93.10", "", Counting.OneSided),
            (filled.Cause, filled.State.Bid, filled.State.Offer, filled.State.Counting));
        Assert.Equal(
            "The market is closed.",
            (await stream.ResponseStream.Next(next => next.Notice?.Topic == "phase")).Notice.Text);
        Assert.Equal(ProposalCause.Closed, (await stream.ResponseStream.Next(next => next.Proposal is not null)).Proposal.Cause);
    }

    [Fact]
    public async Task A_stream_resumes_from_any_position_across_a_restart_with_no_gap_or_repeat()
    {
        await using var venue = await Start();
        await venue.Trade("a1");
        var before = await ReadUntil(venue, new() { After = 0 }, next => next.Proposal?.Cause == ProposalCause.Filled);
        await venue.Restart();
        await venue.Trade("a2");

        var all = await ReadUntil(venue, new() { After = 0 }, next => next.Trade?.TradeId == 2);

        Assert.Equal(Enumerable.Range(1, all.Count).Select(number => (ulong)number), all.Select(next => next.Sequence));
        Assert.Equal(before, all.Take(before.Count));
        Assert.Contains(all, next => next.Proposal?.Cause == ProposalCause.Restarted);
        for (var after = 1; after < all.Count; after++)
        {
            Assert.Equal(
                all.Skip(after),
                await ReadUntil(venue, new() { After = (ulong)after }, next => next.Trade?.TradeId == 2));
        }
    }

    [Fact]
    public async Task Without_a_position_a_stream_starts_with_today_and_past_its_end_it_fails()
    {
        await using var venue = await Start();
        await venue.Trade("a1");
        await venue.At("2026-12-22T09:00:00");
        await venue.Trade("a1");

        var today = await ReadUntil(venue, new(), next => next.Trade is not null);
        using var past = venue["MM1"].PrivateStream.StreamEvents(new() { After = 1_000_000 });

        Assert.Equal(2, today[^1].Trade.TradeId);
        Assert.True(today[0].Sequence > 1);
        Assert.Equal(StatusCode.OutOfRange, (await past.ResponseStream.Failure()).StatusCode);
    }

    [Fact]
    public async Task A_small_acceptance_is_put_to_the_maker_anonymously_and_both_hear_how_it_ends()
    {
        await using var venue = await Start();
        using var maker = venue["MM1"].PrivateStream.StreamEvents(new());
        using var dealer = venue["DL1"].PrivateStream.StreamEvents(new());
        await venue.Propose("MM1", "93.10", "93.30");

        Assert.Equal(
            AcceptanceStatus.AwaitingConsent,
            (await venue.Accept("DL1", "s1", Side.Buy, "93.40", 1_000_000)).Acceptance.Status);
        var request = (await maker.ResponseStream.Next(next => next.ConsentRequest is not null)).ConsentRequest;
        Assert.Equal(
            ("93.30", 1_000_000, Wall("2026-12-21T09:00:30").Utc),
            (request.Price, request.Quantity, request.Deadline.ToDateTimeOffset()));
        Assert.Equal([request], (await venue["MM1"].Query.ListProposalsAsync(new())).ConsentRequests);
        var trade = (await venue["MM1"].Trading.ConfirmAsync(new() { RequestId = request.RequestId })).Outcome.Answer.Trade;

        Assert.Equal(
            new ConsentEnd { RequestId = request.RequestId, Isin = Bond, Result = ConsentResult.Traded, TradeId = trade.TradeId },
            (await maker.ResponseStream.Next(next => next.ConsentEnd is not null)).ConsentEnd);
        Assert.Equal(
            new ConsentEnd { AcceptanceId = "s1", Isin = Bond, Result = ConsentResult.Traded, TradeId = trade.TradeId },
            (await dealer.ResponseStream.Next(next => next.ConsentEnd is not null)).ConsentEnd);
        Assert.Equal(AcceptanceStatus.Filled, (await venue.Accept("DL1", "s1", Side.Buy, "93.40", 1_000_000)).Acceptance.Status);
    }

    [Fact]
    public async Task A_deadline_is_met_by_the_clock_alone()
    {
        await using var venue = await Start();
        using var dealer = venue["DL1"].PrivateStream.StreamEvents(new());
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Accept("DL1", "s1", Side.Buy, "93.30", 1_000_000);

        venue.Clock.Advance(TimeSpan.FromSeconds(45));

        var end = await dealer.ResponseStream.Next(next => next.ConsentEnd is not null);
        Assert.Equal(
            (ConsentResult.Expired, Wall("2026-12-21T09:00:30").Utc),
            (end.ConsentEnd.Result, end.Time.ToDateTimeOffset()));
    }

    private static async Task<List<StreamEventsResponse>> ReadUntil(
        TestVenue venue, StreamEventsRequest from, Func<StreamEventsResponse, bool> last)
    {
        using var stream = venue["MM1"].PrivateStream.StreamEvents(from);
        List<StreamEventsResponse> events = [];
        while (events is [] || !last(events[^1]))
        {
            events.Add(await stream.ResponseStream.Next());
        }

        return events;
    }
}
