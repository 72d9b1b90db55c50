using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

public class FailoverTests : ClientTest
{
    private static readonly HaltRequest Halt = new() { Scope = new() { Isin = Bond } };

    [Fact]
    public async Task A_command_passes_a_dead_server_and_goes_where_the_standby_says()
    {
        using var closed = Relay.Closed(out var dead);
        await using var standby = await Refuser.Start(Venue.Address);
        await using var other = await Refuser.Start();
        using var venue = Connect("operator", dead, standby.Address, other.Address, Venue.Address);

        Assert.Single((await venue.Admin.HaltAsync(Halt, cancellationToken: Cancel)).Status.Halts);
        await venue.Query.GetStatusAsync(new(), cancellationToken: Cancel);

        Assert.Equal((1, 0, Venue.Address), (standby.Calls, other.Calls, venue.Address));
    }

    [Fact]
    public async Task The_key_goes_to_no_address_that_was_not_configured()
    {
        await using var stranger = await Refuser.Start();
        await using var standby = await Refuser.Start(stranger.Address);
        using var venue = Connect("DL1", standby.Address, Venue.Address);

        await venue.Query.GetStatusAsync(new(), cancellationToken: Cancel);

        Assert.Equal(0, stranger.Calls);
    }

    [Fact]
    public async Task A_command_that_may_have_been_taken_is_not_sent_twice_but_a_question_is()
    {
        await using var failing = await Refuser.Start();
        using var commanding = Connect("operator", failing.Address, Venue.Address);
        using var asking = Connect("operator", failing.Address, Venue.Address);

        var failure = await commanding.Admin.HaltAsync(Halt, cancellationToken: Cancel).Failure();

        Assert.IsType<OutcomeUnknownException>(commanding.Explain(failure));
        Assert.Equal(Venue.Address, commanding.Address);
        Assert.Empty((await asking.Query.GetStatusAsync(new(), cancellationToken: Cancel)).Status.Halts);
    }

    [Fact]
    public async Task Every_kind_of_stream_finds_the_primary()
    {
        await using var standby = await Refuser.Start(Venue.Address);
        await Venue.Trade();
        using VenueConnection a = Desk(), b = Desk(), c = Desk(), d = Desk();

        await using var session = await a.OpenSessionAsync(Cancel);
        await using var book = await b.OpenBookAsync([Bond], cancellationToken: Cancel);
        var first = await c.ReadEventsAsync(0, Cancel).FirstAsync(Cancel);
        using var report = d.Query.GetReport(new() { Name = "trades" }, cancellationToken: Cancel);

        Assert.Equal(1, (await session.WithdrawAllAsync()).Proposals);
        Assert.Equal(Bond, Assert.Single(book.Current.Instruments).Isin);
        Assert.Equal(1UL, first.Sequence);
        Assert.StartsWith("trade_id", (await report.ResponseStream.Next()).Content.ToStringUtf8());
        Assert.Equal(4, standby.Calls);

        VenueConnection Desk() => Connect("MM1", standby.Address, Venue.Address);
    }

    [Fact]
    public async Task A_question_to_a_server_that_has_fallen_silent_moves_on()
    {
        using var relay = new Relay(Venue.Address);
        using var venue = Connect("DL1", Watchful, relay.Address, Venue.Address);
        relay.LoseEverything();

        Assert.Equal(Phase.Open, (await venue.Query.GetStatusAsync(new(), cancellationToken: Cancel)).Status.Phase);
    }

    [Fact]
    public async Task A_refused_call_gives_its_reason()
    {
        var venue = Venue["DL1"];
        RpcException failure =
            await venue.Query.ListPublicTradesAsync(new() { Isin = "PT0000000000" }, cancellationToken: Cancel).Failure();

        Assert.Equal(RejectionReason.UnknownInstrument, Assert.IsType<VenueRejectedException>(venue.Explain(failure)).Reason);
    }
}
