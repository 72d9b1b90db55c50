using Grpc.Core;
using Medip.Engine;
using Medip.Journal;
using Medip.V1;
using Side = Medip.V1.Side;

namespace Medip.Server.Tests;

public sealed class FuturesGatewayTests : IAsyncLifetime
{
    private const string Month = "BD26";

    private TestVenue venue = null!;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        venue = await TestVenue.Start("2026-12-18T10:00:00");
        await venue.Operator.Futures.AddFuturesContractAsync(new() { Supplied = "BCP" }, cancellationToken: Cancel);
    }

    public ValueTask DisposeAsync() => venue.DisposeAsync();

    [Fact]
    public async Task Each_party_gets_its_fill_statement_and_delivery_with_only_its_own_order_id()
    {
        using var events = venue["MM1"].PrivateStream.StreamEvents(new(), cancellationToken: Cancel);
        await Place("MM1", "ask", Side.Sell, 5);

        var bought = await Place("DL1", "bid", Side.Buy, 3);
        await venue.At("19:00");

        Assert.Equal((FuturesOrderStatus.Filled, "bid", "0.55"),
            (bought.Order.Status, Assert.Single(bought.Trades).OrderId, bought.Trades[0].Price));
        Assert.Equal("ask", (await events.ResponseStream.Next(each => each.FuturesTrade is not null)).FuturesTrade.OrderId);
        await events.ResponseStream.Next(each => each.FuturesOrder is { LastEvent: FuturesOrderEvent.DayEnded, Filled: 3 });
        var delivery = (await events.ResponseStream.Next(each => each.FuturesDelivery is not null)).FuturesDelivery;
        Assert.Equal((300, "165.00", "2026-12-23"), (delivery.Shares, delivery.Amount, delivery.SettlementDate));
        var statement = (await events.ResponseStream.Next(each => each.FuturesStatement is not null)).FuturesStatement;
        Assert.Equal(("-0.60", "90.00", "2026-12-21"), (statement.Net, statement.Margin, statement.PaymentDate));
        Assert.Equal([statement], (await venue["MM1"].Futures.ListFuturesStatementsAsync(new(), cancellationToken: Cancel))
            .Statements);
    }

    [Fact]
    public async Task A_subscriber_follows_the_book()
    {
        using var prices = venue["DL2"].Futures.SubscribeFutures(new(), cancellationToken: Cancel);
        Assert.Equal(FuturesPhase.Open, Assert.Single((await prices.ResponseStream.Next()).Contracts).Phase);

        await Place("MM1", "ask", Side.Sell, 5);
        await Place("DL1", "bid", Side.Buy, 3);

        var month = (await prices.ResponseStream.Next(update => update.Contracts.Any(each => each.Months[0].Volume == 3)))
            .Contracts[0].Months[0];
        Assert.Equal((new FuturesLevel { Price = "0.55", Quantity = 2, Orders = 1 }, 3),
            (Assert.Single(month.Offers), month.OpenInterest));
    }

    [Fact]
    public async Task A_member_sees_only_its_own_and_only_operators_run_the_market()
    {
        await Place("MM1", "ask", Side.Sell, 5);
        await Place("DL1", "bid", Side.Buy, 3);
        var other = venue["DL2"].Futures;

        Assert.Empty((await other.ListFuturesTradesAsync(new(), cancellationToken: Cancel)).Trades);
        Assert.Empty((await other.ListFuturesOrdersAsync(new(), cancellationToken: Cancel)).Orders);
        Assert.Empty((await other.ListFuturesPositionsAsync(new(), cancellationToken: Cancel)).Positions);
        Assert.Equal([3, -3], (await venue["regulator"].Futures.ListFuturesPositionsAsync(new(), cancellationToken: Cancel))
            .Positions.Select(each => each.Position));
        Assert.All(
            [
                await other.ListFuturesTradesAsync(new() { Participant = "DL1" }, cancellationToken: Cancel).Failure(),
                await other.CloseOutFuturesMonthAsync(new() { Month = Month, Price = "1" }, cancellationToken: Cancel).Failure(),
                await venue.Operator.Futures.CancelAllFuturesOrdersAsync(new(), cancellationToken: Cancel).Failure(),
            ],
            refused => Assert.Equal(StatusCode.PermissionDenied, refused.StatusCode));
    }

    [Theory]
    [InlineData(Month, "0.555", "off_step")]
    [InlineData(Month, "0,55", "invalid_value")]
    [InlineData(Month, "", "missing_field")]
    [InlineData("BX26", "0.55", "unknown_instrument")]
    [InlineData("BN26", "0.55", "matured")]
    public async Task A_bad_order_gets_its_reason(string month, string price, string reason)
    {
        var refused = await venue["DL1"].Futures
            .PlaceFuturesOrderAsync(new() { Id = "a", Month = month, Side = Side.Buy, Quantity = 1, Price = price },
                cancellationToken: Cancel).Failure();

        Assert.Equal(reason, refused.Trailers.GetValue(RejectedException.Trailer));
    }

    [Fact]
    public async Task A_kill_switch_takes_futures_orders_too()
    {
        await Place("MM1", "ask", Side.Sell, 5);

        await venue.Venue.Execute(null, new EngageKillSwitch("MM1", ""));

        Assert.Empty((await Place("DL1", "bid", Side.Buy, 3)).Trades);
        Assert.Equal(FuturesOrderEvent.MemberBarred, (await Place("MM1", "ask", Side.Sell, 5)).Order.LastEvent);
        Assert.Equal("blocked", (await Assert.ThrowsAsync<RpcException>(() => Place("MM1", "new", Side.Sell, 5)))
            .Trailers.GetValue(RejectedException.Trailer));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_restart_keeps_positions_cancels_orders_and_trades_no_repeat(bool fromJournalAlone)
    {
        await Place("MM1", "ask", Side.Sell, 5);
        await Place("DL1", "bid", Side.Buy, 3);

        await venue.Restart(fromJournalAlone ? ForgetAllButTheJournal : null);

        Assert.Equal(FuturesOrderEvent.Restart, (await Place("MM1", "ask", Side.Sell, 5)).Order.LastEvent);
        await Place("MM2", "ask", Side.Sell, 5);
        var again = await Place("DL1", "bid", Side.Buy, 3);
        Assert.Equal((true, 3, 0), (again.Repeat, again.Order.Filled, again.Trades.Count));
        Assert.Equal(2, Assert.Single((await Place("DL1", "more", Side.Buy, 1)).Trades).TradeId);
        Assert.Equal(4, Assert.Single(
            (await venue["DL1"].Futures.ListFuturesPositionsAsync(new(), cancellationToken: Cancel)).Positions).Position);
    }

    [Fact]
    public async Task An_expiry_that_passed_while_the_venue_was_down_is_delivered_exactly_once()
    {
        var outbox = Path.Combine(venue.DataPath, "outbox");
        await Place("MM1", "ask", Side.Sell, 5);
        await Place("DL1", "bid", Side.Buy, 3);

        await venue.Restart(() => venue.Clock.SetUtcNow(TestVenue.Wall("2026-12-24T12:00:00").Utc));
        await venue.Venue.PostTrade.Filed(Cancel);
        Assert.Equal(["MDF00000000001B.fin", "MDF00000000001S.fin"], Instructions());

        await venue.Restart(() =>
        {
            Directory.Delete(outbox, recursive: true);
            ForgetAllButTheJournal();
        });
        await venue.Venue.PostTrade.Filed(Cancel);
        Assert.Empty(Instructions());
        var statements =
            await venue["DL1"].Futures.ListFuturesStatementsAsync(new() { FromDate = "2026-12-01" }, cancellationToken: Cancel);
        Assert.Equal(["2026-12-21", "2026-12-22", "2026-12-23"], statements.Statements.Select(each => each.PaymentDate));

        IEnumerable<string?> Instructions() =>
            Directory.GetFiles(outbox, "*.fin", SearchOption.AllDirectories).Select(Path.GetFileName).Order();
    }

    private void ForgetAllButTheJournal()
    {
        var data = new DataDirectory(LocalDisk.Instance, venue.DataPath);
        Directory.Delete(data.SnapshotsPath, recursive: true);
        Directory.Delete(data.FactsPath, recursive: true);
        PostTrade.Register.Delete(data.RegisterPath);
    }

    private async Task<PlaceFuturesOrderResponse> Place(string member, string id, Side side, long quantity) =>
        await venue[member].Futures
        .PlaceFuturesOrderAsync(
            new() { Id = id, Month = Month, Side = side, Quantity = quantity, Price = "0.55" }, cancellationToken: Cancel);
}
