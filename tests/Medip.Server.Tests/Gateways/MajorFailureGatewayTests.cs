using Google.Protobuf.WellKnownTypes;
using Medip.V1;

namespace Medip.Server.Tests;

public sealed class MajorFailureGatewayTests
{
    [Fact]
    public async Task The_next_day_it_cancels_exactly_the_periods_trades_with_the_additions_and_exceptions()
    {
        await using var venue = await Failed();
        await venue.At("2026-12-22T09:00");

        Assert.Equal([2, 3, 4], Ids(await Preview(venue, new())));
        var preview = await Preview(venue, new() { AddTradeIds = { 5, 2 }, ExceptTradeIds = { 3 } });
        Assert.Equal([2, 4, 5], Ids(preview));
        Assert.Empty(await Cancelled(venue));
        await venue.Restart();
        var failures = venue.Operator.MajorFailure;
        Assert.Equal("out_of_order", await failures.ConfirmMajorFailureAsync(new() { FailureId = 1, PreviewId = 1 }).Reason());
        var done = await failures.ConfirmMajorFailureAsync(new() { FailureId = 1, PreviewId = preview.PreviewId });

        Assert.Equal(3, done.Failure.CancelledTrades);
        Assert.Equal([2, 4, 5], await Cancelled(venue));
        Assert.Equal([3], Ids(await Preview(venue, new() { AddTradeIds = { 5 } })));
        var told = (await venue["DL1"].Event(told => told.TradeCancellation is not null)).TradeCancellation;
        Assert.Equal((2, CancellationGround.MajorFailure, "operator"), (told.TradeId, told.Ground, told.CancelledBy));
        Assert.Contains("The network.", (await venue["AD1"].Notice("major_failure")).Text, StringComparison.Ordinal);
        await venue.Venue.PostTrade.Filed(default);
        Assert.Equal(6, Directory.GetFiles(venue.Venue.Data.OutboxPath, "*C.fin", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task After_a_breakdown_it_takes_only_the_automatic_matches()
    {
        await using var venue = await Failed();

        Assert.Equal([4], Ids(await Preview(venue, new() { AutomaticMatchesOnly = true })));
    }

    [Fact]
    public async Task A_failure_larger_than_a_preview_is_cancelled_in_rounds()
    {
        const int Trades = Engine.MajorFailures.PreviewCapacity + 1;
        await using var venue = await TestVenue.Start();
        await venue.Propose("MM1", "93.10", "93.30", Trades * 10_000_000L);
        foreach (var ids in Enumerable.Range(1, Trades).Chunk(100))
        {
            await Task.WhenAll(ids.Select(id => venue.Accept("DL1", $"a{id}", Side.Buy, "93.30")));
        }

        await venue.At("09:01");
        var failures = venue.Operator.MajorFailure;
        await failures.DeclareMajorFailureAsync(new() { StartTime = At("09:00"), EndTime = At("09:01"), Reason = "Slow." });

        var first = await Preview(venue, new());
        await failures.ConfirmMajorFailureAsync(new() { FailureId = 1, PreviewId = first.PreviewId });
        var second = await Preview(venue, new());

        Assert.Equal(
            (Trades - 1, true, Trades, false),
            (first.Trades.Count, first.More, second.Trades.Single().TradeId, second.More));
    }

    [Fact]
    public async Task A_choice_that_would_have_no_effect_is_rejected()
    {
        await using var venue = await Failed();
        var failures = venue.Operator.MajorFailure;

        Assert.Equal("not_found", await failures.PreviewMajorFailureAsync(new() { FailureId = 2 }).Reason());
        Assert.Equal("not_found", await failures.PreviewMajorFailureAsync(new() { FailureId = 1, AddTradeIds = { 6 } }).Reason());
        Assert.Equal(
            "invalid_value",
            await failures.PreviewMajorFailureAsync(new() { FailureId = 1, ExceptTradeIds = { 1 } }).Reason());
        var both = new PreviewMajorFailureRequest { FailureId = 1, AddTradeIds = { 2 }, ExceptTradeIds = { 2 } };
        Assert.Equal("invalid_value", await failures.PreviewMajorFailureAsync(both).Reason());
        var never = new DeclareMajorFailureRequest { StartTime = new() { Seconds = long.MaxValue }, Reason = "Slow." };
        Assert.Equal("out_of_range", await failures.DeclareMajorFailureAsync(never).Reason());
    }

    private static Timestamp At(string time) => TestVenue.Wall($"2026-12-21T{time}").ToWire();

    private static IEnumerable<long> Ids(PreviewMajorFailureResponse preview) => preview.Trades.Select(trade => trade.TradeId);

    private static async Task<PreviewMajorFailureResponse> Preview(TestVenue venue, PreviewMajorFailureRequest choice) =>
        await venue.Operator.MajorFailure.PreviewMajorFailureAsync(new(choice) { FailureId = 1 });

    private static async Task<IEnumerable<long>> Cancelled(TestVenue venue) =>
        (await venue.Operator.Query.ListTradesAsync(new() { FromDate = "2026-12-21" })).Trades
        .Where(trade => trade.Status == TradeStatus.Cancelled).Select(trade => trade.TradeId);

    // The failure is from 10:00 to 11:00. Trade 1 is before it, 2 to 4 are in it, and 5 is at its end. In 4, two proposals met.
    private static async Task<TestVenue> Failed()
    {
        var venue = await TestVenue.Start("2026-12-21T09:59:59");
        await venue.Trade("before");
        await venue.At("10:00");
        await venue.Trade("first");
        await venue.At("10:59:59");
        await venue.Operator.MajorFailure.DeclareMajorFailureAsync(new() { StartTime = At("10:00"), Reason = "The network." });
        await venue.Trade("last");
        await venue.Propose("MM2", "92.90", "93.10");
        await venue.At("11:00");
        await venue.Trade("after");
        await venue.Operator.MajorFailure.EndMajorFailureAsync(new() { FailureId = 1 });
        return venue;
    }
}
