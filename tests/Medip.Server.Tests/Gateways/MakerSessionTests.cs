using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class MakerSessionTests
{
    private const string OtherBond = "PTOTEDOE0010";

    [Fact]
    public async Task Each_command_of_a_message_has_its_own_outcome_in_order()
    {
        await using var venue = await Start();
        using var session = venue["MM1"].Trading.Session();

        await session.RequestStream.WriteAsync(new()
        {
            Tag = 7,
            Commands =
            {
                Propose(Bond),
                Propose("PTTESTOT0029"),
                new TradingCommand(),
                new TradingCommand { Suspend = new() { Isin = Bond } },
            },
        });
        var response = await session.ResponseStream.Next();

        Assert.Equal(7UL, response.Tag);
        Assert.Equal(
            ["Live", "UnknownInstrument", "MissingField", "Suspended"],
            response.Outcomes.Select(outcome => outcome.Rejection?.Reason.ToString() ?? outcome.Proposal.Status.ToString()));
    }

    [Fact]
    public async Task Pipelined_messages_and_heartbeats_are_all_answered_in_order_before_the_stream_ends()
    {
        const int Messages = 3 * Limits.MessagesInFlight;
        await using var venue = await Start();
        using var session = venue["MM1"].Trading.Session();
        var answers = session.ResponseStream.ReadAllAsync()
            .Select(response => (response.Tag, response.Outcomes.Count))
            .ToListAsync();

        for (var tag = 0UL; tag < Messages; tag++)
        {
            await session.RequestStream.WriteAsync(
                tag % 3 == 0 ? new() { Tag = tag } : new() { Tag = tag, Commands = { Propose(Bond) } });
        }

        await session.RequestStream.CompleteAsync();
        Assert.Equal(Enumerable.Range(0, Messages).Select(tag => ((ulong)tag, tag % 3 == 0 ? 0 : 1)), await answers);
    }

    [Fact]
    public async Task A_dropped_stream_suspends_what_was_entered_through_it_and_nothing_else()
    {
        await using var venue = await Start();
        using var events = venue["MM1"].PrivateStream.StreamEvents(new());
        using var other = venue["MM1"].Trading.Session();
        await other.RequestStream.WriteAsync(new() { Commands = { Propose("PTOTEXOE0024") } });
        await other.ResponseStream.Next();
        await venue.Propose("MM1", "93.10", "93.30", isin: OtherBond);

        using (var session = venue["MM1"].Trading.Session())
        {
            await session.RequestStream.WriteAsync(new() { Commands = { Propose(Bond) } });
            await session.ResponseStream.Next();
        }

        var told = await events.ResponseStream.Next(next => next.Proposal?.Cause == ProposalCause.Disconnected);
        Assert.Equal(Bond, told.Proposal.State.Isin);
        Assert.Equal(
            [("PTOTEXOE0024", ProposalStatus.Live), (Bond, ProposalStatus.Suspended), (OtherBond, ProposalStatus.Live)],
            (await venue["MM1"].Query.ListProposalsAsync(new())).Proposals.Select(proposal => (proposal.Isin, proposal.Status)));
        Assert.Equal(AcceptanceStatus.Unfilled, (await venue.Accept("DL1", "a1", Side.Buy, "93.30")).Acceptance.Status);
    }

    [Fact]
    public async Task A_silent_stream_is_ended_and_its_proposals_are_suspended()
    {
        await using var venue = await Start(
            configure: options => options with { Limits = new() { HeartbeatTimeout = TimeSpan.FromSeconds(3) } });
        await venue.Propose("MM1", "93.10", "93.30");
        using var session = venue["MM1"].Trading.Session();
        await session.RequestStream.WriteAsync(new() { Commands = { Propose(Bond) } });

        Assert.Equal("3000", (await session.ResponseHeadersAsync).GetValue("medip-heartbeat-timeout-ms"));
        Assert.Equal(StatusCode.DeadlineExceeded, (await session.ResponseStream.Failure()).StatusCode);
        Assert.Equal(
            ProposalStatus.Suspended,
            Assert.Single((await venue["MM1"].Query.ListProposalsAsync(new())).Proposals).Status);
    }

    private static TradingCommand Propose(string isin) =>
        new()
        {
            Propose = new() { Isin = isin, Bid = "93.10", BidQuantity = 10_000_000, Offer = "93.30", OfferQuantity = 10_000_000 },
        };
}
