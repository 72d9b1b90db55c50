using Grpc.Core;
using Medip.Engine;
using Medip.Primitives;
using Serilog.Core;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests.Sequencing;

public sealed class SequencerTests
{
    private static readonly V1.AcceptRequest Acceptance =
        new() { Id = "a1", Isin = Bond, Side = V1.Side.Buy, Quantity = 10_000_000, Limit = "93.30" };

    [Fact]
    public async Task While_its_sync_is_held_a_trade_is_in_no_reply_price_register_or_stream()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Test.Propose("MM1", "93.10", "93.30");
        var (office, position) = (stalled.Venue.PostTrade, stalled.Venue.PostTrade.Register.Position);
        Task<V1.AcceptResponse> reply = null!;

        await stalled.Hold(() => reply = stalled.Direct("DL1").Trading.AcceptAsync(Acceptance).ResponseAsync);

        var prices = await Prices();
        Assert.Equal((false, position, 0), (reply.IsCompleted, office.Register.Position, office.Lag));
        Assert.Equal((null, 1), (prices.LastTrade, prices.Offers.Count));
        stalled.Release();
        Assert.Single((await reply).Outcome.Acceptance.Trades);
        Assert.Equal((1, 0), ((await Prices()).LastTrade.TradeId, (await Prices()).Offers.Count));

        async Task<V1.InstrumentPrices> Prices()
        {
            using var subscription = stalled.Test["DL2"].MarketData.Subscribe(new() { Isins = { Bond } });
            return Assert.Single((await subscription.ResponseStream.Next()).Instruments);
        }
    }

    [Fact]
    public async Task While_its_sync_is_held_a_close_is_not_shown_and_makes_no_instruction()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Test.Trade();
        var closing = Task.CompletedTask;

        await stalled.Hold(() => closing = stalled.Test.At("17:30:00"));

        Assert.Equal(Phase.Open, stalled.Venue.View.Phase);
        Assert.Empty(PostTrade.BatchQueries.Batches(stalled.Venue.PostTrade.Register));
        Assert.Empty(stalled.Disk.List(stalled.Venue.Data.OutboxPath));
        stalled.Release();
        await closing;
        Assert.Single(stalled.Disk.List(stalled.Venue.Data.OutboxPath));
    }

    [Fact]
    public async Task After_a_failed_sync_nothing_more_is_acknowledged()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Test.Propose("MM1", "93.10", "93.30");
        stalled.Disk.FailSyncAt();

        var first = await stalled.Test["DL1"].Trading.AcceptAsync(Acceptance).Failure();
        var next = await stalled.Test["DL1"].Trading.AcceptAsync(Acceptance).Failure();

        Assert.Equal((StatusCode.Unavailable, StatusCode.Unavailable), (first.StatusCode, next.StatusCode));
        Assert.IsType<IOException>(await stalled.Venue.Failed);
        Assert.Empty((await stalled.Test["DL1"].Query.ListTradesAsync(new())).Trades);
    }

    [Fact]
    public async Task Work_that_throws_fails_its_batch_and_all_behind_it_and_is_never_replayed()
    {
        await using var stalled = await StalledVenue.Start();
        await stalled.Test.Propose("MM1", "93.10", "93.30");
        await stalled.Hold();
        var before = stalled.Direct("DL1").Trading.AcceptAsync(Acceptance);
        stalled.Venue.Submit(new Broken());
        var behind = stalled.Direct("DL2").Trading.AcceptAsync(Acceptance);

        stalled.Release();

        Assert.Equal((StatusCode.Unavailable, StatusCode.Unavailable),
            ((await before.Failure()).StatusCode, (await behind.Failure()).StatusCode));
        Assert.IsType<NotSupportedException>(await stalled.Venue.Failed);
        await stalled.Test.Restart();
        Assert.Equal(1, (await stalled.Test.Trade()).TradeId);
    }

    [Fact]
    public async Task A_ring_that_wraps_runs_each_command_once_and_a_refused_one_takes_no_place()
    {
        await using var stalled = await StalledVenue.Start();
        var ran = 0;
        for (var sent = 0; sent < 2 * Sequencer.Capacity; sent += 4096)
        {
            var places = Enumerable.Range(0, 4096).Select(_ => stalled.Venue.Ask(null, _ => ran++)).ToList();
            await Assert.ThrowsAsync<RejectedException>(
                () => stalled.Venue.Execute(null, new Halt(new(), new('x', StoredCommand.LargestJson))));

            Assert.Equal(Enumerable.Range(sent, 4096), await Task.WhenAll(places));
        }

        Assert.Equal(2 * Sequencer.Capacity, await stalled.Venue.Ask(null, _ => ran));
    }

    [Fact]
    public async Task What_was_taken_just_after_the_start_is_journalled_and_answered_by_a_stop()
    {
        using var folder = new TempFolder();
        var options = StalledVenue.OnDisk(new("/venue"), new(), folder) with { Inline = false };
        for (var run = 0; run < 10; run++)
        {
            var venue = new Venue(options, Logger.None);
            var sent = Enumerable.Range(0, 20)
                .Select(n => venue.Execute(null, new IssueKey(KeyRoles.Issuer, null, "key", $"{run:D32}{n:D32}"))).ToList();
            venue.Dispose();

            Assert.All(sent, answer => Assert.True(answer.IsCompletedSuccessfully));
            Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(venue.Advance)).StatusCode);
            Assert.Equal(20 * (run + 1), new Crashes.Audit(venue.Data).State.Keys.All.Length);
        }
    }

    private sealed class Broken() : Work<Fact>(Server.Key.Venue)
    {
        public override void Run(VenueState state, RecordWriter journal) => throw new NotSupportedException();
    }
}
