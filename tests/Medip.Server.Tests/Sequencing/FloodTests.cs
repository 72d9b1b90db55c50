using Grpc.Core;
using Medip.PostTrade;
using Medip.V1;
using Microsoft.Data.Sqlite;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests.Sequencing;

/// <summary>With the disk held, what a caller gets into the ring stays there to be counted.</summary>
public sealed class FloodTests
{
    private static readonly int CallsAtOnce = new Limits().CallsAtOnce;
    private static readonly ProposeRequest Proposal = Streaming.Proposal().Commands[0].Propose;

    [Fact]
    public async Task A_flood_of_single_calls_takes_its_senders_share_of_the_ring_and_no_more()
    {
        await using var stalled = await StalledVenue.Start();
        var flooder = stalled.Direct("MM1").Trading;
        await stalled.Hold();

        var proposals = Enumerable.Range(0, 5000).Select(_ => flooder.ProposeAsync(Proposal).ResponseAsync).ToList();
        var withdrawals = Enumerable.Range(0, 5000).Select(_ => flooder.WithdrawAsync(new() { All = true }).ResponseAsync)
            .ToList();
        var anothers = stalled.Direct("MM2").Trading.ProposeAsync(Proposal);

        Assert.Equal((CallsAtOnce, CallsAtOnce),
            (proposals.Count(call => !call.IsCompleted), withdrawals.Count(call => !call.IsCompleted)));
        Assert.Equal(StatusCode.ResourceExhausted, (await Assert.ThrowsAsync<RpcException>(() => withdrawals[^1])).StatusCode);
        stalled.Release();
        Assert.Null((await anothers).Outcome.Rejection);
        Assert.Equal(1, (await withdrawals[0]).Outcome.Bulk.Proposals);
    }

    [Fact]
    public async Task Sessions_full_of_withdrawals_are_read_no_faster_than_they_are_answered()
    {
        const int Messages = 12;
        const int InWindow = Limits.MessagesInFlight / (1 + (Limits.CommandsPerMessage / Limits.CommandsPerPlace));
        await using var stalled = await StalledVenue.Start();
        var flood = new SessionRequest
        {
            Commands = { Enumerable.Repeat(new TradingCommand { Withdraw = new() { Isin = Bond } }, Limits.CommandsPerMessage) },
        };
        var sessions = Enumerable.Range(0, Limits.Sessions).Select(_ => stalled.Test["MM1"].Trading.Session()).ToList();
        await Task.WhenAll(sessions.Select(session => session.ResponseHeadersAsync));
        using var oneMore = stalled.Test["MM1"].Trading.Session();
        Assert.Equal(StatusCode.ResourceExhausted, (await oneMore.ResponseStream.Failure()).StatusCode);
        await stalled.Hold();

        // In turns, or one session's unread messages could use up the connection's flow control before another has begun.
        var sending = Task.Run(async () =>
        {
            for (var i = 0; i < Messages; i++)
            {
                await Task.WhenAll(sessions.Select(session => session.RequestStream.WriteAsync(flood)));
            }
        });
        await Streams.Until(() => stalled.Venue.RingDepth > Limits.Sessions * InWindow);
        await stalled.Test["MM2"].Query.GetStatusAsync(new());

        Assert.Equal(1 + (Limits.Sessions * InWindow), stalled.Venue.RingDepth);
        stalled.Release();
        await Task.WhenAll(sessions.Select(async session =>
        {
            var answered = 0;
            await session.ResponseStream.Next(_ => ++answered == Messages);
        }).Append(sending));
        sessions.ForEach(session => session.Dispose());
    }

    [Fact]
    public async Task A_callers_queries_take_turns_and_keep_out_neither_its_withdrawals_nor_others()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Hold();

        var queries = Enumerable.Range(0, 50).Select(_ => stalled.Direct("MM1").Query.ListObligationsAsync(new()).ResponseAsync)
            .ToList();
        Assert.Equal(2, stalled.Venue.RingDepth);
        var withdrawal = stalled.Direct("MM1").Trading.WithdrawAsync(new() { All = true });
        Assert.Equal(3, stalled.Venue.RingDepth);
        await stalled.Direct("MM2").Query.GetStatusAsync(new());

        stalled.Release();
        await Task.WhenAll([.. queries, withdrawal.ResponseAsync]);
    }

    [Fact]
    public async Task A_caller_gets_two_reports_at_a_time()
    {
        await using var venue = await Start();
        await venue.Venue.PostTrade.Registered(default);

        // Reports wait for the register, which waits here for another connection's write lock.
        using var blocker = new Database(venue.Venue.Data.RegisterPath, SqliteOpenMode.ReadWrite);
        blocker.Run("BEGIN IMMEDIATE");
        await venue.Trade();
        using AsyncServerStreamingCall<GetReportResponse> first = Report("DL1"), second = Report("DL1"), anothers = Report("MM1");
        await Streams.Until(() => venue.Venue.Streams.All.Count == 3);
        using var third = Report("DL1");

        Assert.Equal(StatusCode.ResourceExhausted, (await third.ResponseStream.Failure()).StatusCode);
        blocker.Run("ROLLBACK");
        await Task.WhenAll(first.ResponseStream.Next(), second.ResponseStream.Next(), anothers.ResponseStream.Next());

        AsyncServerStreamingCall<GetReportResponse> Report(string who) => venue[who].Query.GetReport(new() { Name = "trades" });
    }

    [Fact]
    public async Task A_full_ring_refuses_proposals_and_still_takes_withdrawals_and_an_operators_halt()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Test.Propose("MM1", "93.10", "93.30");
        var crowd = stalled.Venue.View.Callers.Find(stalled.Test.SecretOf("DL1"));
        await stalled.Hold();
        Assert.Throws<RejectedException>(
            () => Enumerable.Range(0, Sequencer.Capacity).Select(_ => stalled.Venue.Ask(crowd, _ => 0)).ToList());

        var proposal = await stalled.Direct("MM2").Trading.ProposeAsync(Proposal).Failure();
        var withdrawal = stalled.Direct("MM1").Trading.WithdrawAsync(new() { Isin = Bond });
        var halt = stalled.Direct("operator").Admin.HaltAsync(new() { Scope = new() { Market = true } });
        stalled.Release();

        Assert.Equal(StatusCode.ResourceExhausted, proposal.StatusCode);
        Assert.Null((await withdrawal).Outcome.Rejection);
        Assert.Single((await halt).Status.Halts);
    }
}
