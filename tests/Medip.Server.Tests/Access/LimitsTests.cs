using Grpc.Core;
using Medip.Engine;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests.Access;

public sealed class LimitsTests
{
    private static readonly TradingCommand Withdrawal = new() { Withdraw = new() { Isin = Bond } };

    [Theory]
    [InlineData(null)]
    [InlineData("gzip")]
    public async Task A_message_past_the_largest_size_is_refused_even_if_it_is_packed_small(string? packing)
    {
        await using var venue = await Start();
        var headers = packing is null ? null : new Metadata { { "grpc-internal-encoding-request", packing } };

        var failure = await venue["MM1"].Trading.WithdrawAsync(new() { Isin = new('x', Limits.MessageBytes) }, headers).Failure();

        Assert.Equal(StatusCode.ResourceExhausted, failure.StatusCode);
    }

    [Theory]
    [InlineData(false, Limits.CommandsPerMessage)]
    [InlineData(true, Limits.BulkCommandsPerMessage)]
    public async Task A_batch_may_be_as_large_as_stated_and_no_larger(bool bulk, int most)
    {
        await using var venue = await Start();
        var command = bulk ? new() { Withdraw = new() { All = true } } : Withdrawal;
        using var session = venue["MM1"].Trading.Session();

        await session.RequestStream.WriteAsync(new() { Commands = { Enumerable.Repeat(command, most) } });
        Assert.Equal(most, (await session.ResponseStream.Next()).Outcomes.Count);
        await session.RequestStream.WriteAsync(new() { Commands = { Enumerable.Repeat(command, most + 1) } });
        Assert.Equal(StatusCode.InvalidArgument, (await session.ResponseStream.Failure()).StatusCode);
    }

    [Fact]
    public async Task Long_text_is_refused_and_a_participants_never_reaches_the_journal()
    {
        await using var venue = await Start();
        var dealer = venue.Venue.View.Callers.Find(venue.SecretOf("DL1"));
        var padded = new RulebookChange { Settings = { ["consent_seconds"] = "20".PadLeft(10_000, '0') } };

        var halt = await venue.Operator.Admin.HaltAsync(new() { Scope = new() { Market = true }, Reason = new('x', 2001) })
            .Failure();
        var change = await venue.Operator.Admin.ChangeRulebookAsync(new() { Change = padded, WaiveNotice = true }).Failure();
        var message = await Assert.ThrowsAsync<RejectedException>(
            () => venue.Venue.Execute(dealer, new SendMessage(null, new('x', 40_000))));

        Assert.Equal((StatusCode.InvalidArgument, StatusCode.InvalidArgument), (halt.StatusCode, change.StatusCode));
        Assert.Equal(Primitives.Reason.LimitReached, message.Rejection.Reason);
        await venue.Venue.Execute(dealer, new SendMessage(null, new('é', 2000)));
    }

    [Fact]
    public async Task One_stream_covers_every_instrument_and_one_too_many_is_refused_instead_of_waiting()
    {
        await using var venue = await Start();
        var open = Enumerable.Range(0, new Limits().Streams)
            .Select(_ => venue["DL1"].MarketData.Subscribe(new() { IntervalMs = 60_000 })).ToList();
        var snapshots = await Task.WhenAll(open.Select(call => call.ResponseStream.Next()));

        using var more = venue["DL1"].MarketData.Subscribe(new());
        using var anothers = venue["DL2"].MarketData.Subscribe(new());

        Assert.Equal(venue.Venue.View.Instruments.Length, snapshots[0].Instruments.Count);
        Assert.Equal(StatusCode.ResourceExhausted, (await more.ResponseStream.Failure()).StatusCode);
        Assert.True((await anothers.ResponseStream.Next()).Snapshot);
        open.ForEach(call => call.Dispose());
    }

    [Fact]
    public async Task Past_its_rate_a_maker_can_still_withdraw_and_others_can_still_trade()
    {
        await using var venue =
            await Start(configure: options => options with { Limits = options.Limits with { CommandsPerSecond = 1 } });
        await venue.Propose("MM1", "93.10", "93.30");

        // A query uses a hundred seconds of this allowance, if it is let in.
        await Streams.Until(
            async () => await Record.ExceptionAsync(() => venue["MM1"].Query.GetStatusAsync(new()).ResponseAsync) is null);

        Assert.Equal(StatusCode.ResourceExhausted,
            (await Assert.ThrowsAsync<RpcException>(() => venue.Propose("MM1", "93.11", "93.30"))).StatusCode);
        Assert.Null((await venue["MM1"].Trading.WithdrawAsync(new() { Isin = Bond })).Outcome.Rejection);
        Assert.Empty((await venue["MM1"].Futures.CancelAllFuturesOrdersAsync(new())).Orders);
        Assert.Null((await venue.Propose("MM2", "93.10", "93.30")).Rejection);
    }

    [Fact]
    public void Events_that_commands_have_caused_hold_back_all_but_withdrawals()
    {
        var account = new Account(new Limits());
        account.Caused(10_000);
        account.Spend(1);

        account.Caused(10_000 * 600);

        Assert.Contains(
            "events a second", Assert.Throws<RejectedException>(() => account.Spend(1)).Message, StringComparison.Ordinal);
        account.Spend(0);
    }
}
