using Medip.V1;

namespace Medip.Cli.Tests;

public sealed class TradingCommandsTests : CommandTest
{
    [Fact]
    public async Task A_bill_is_quoted_and_bought_at_negative_yields_for_the_amount_previewed()
    {
        Assert.Equal(
            "live counts", await Rows("MM1", $"propose {Bill} -0.010 -0.030 10m --offer-quantity 12.5m", "status counting"));

        // 12,500,000 / (1 - 0.0003 x 331 / 360)
        Assert.Equal("2026-12-23 12503448.87", await Rows("DL1", $"preview {Bill} 12.5m -0.030", "settlement_date amount"));
        Assert.Equal("DL1 MM1 12500000 -0.030 12503448.87", await Rows(
            "DL1", $"buy {Bill} 20m -0.030", "buyer seller quantity yield amount"));
        Assert.Equal("1 buy 12500000 -0.030", await Rows("AD1", $"tape {Bill}", "trade_id aggressor quantity quote"));
        Assert.Equal(("1", ""), (await Rows("MM1", "trades", "trade_id"), await Rows("AD1", "trades", "trade_id")));
    }

    [Fact]
    public async Task The_same_id_again_trades_nothing_more()
    {
        await Venue.Propose("MM1", "93.10", "93.30", quantity: 50_000_000);

        var first = await Run("DL1", $"sell {Bond} 10m 93.10 --id desk-1");
        var again = await Run("DL1", $"sell {Bond} 10m 93.10 --id desk-1");

        Assert.Equal(("Sold 10m of 10m.\n", first.Succeeded()), (first.Error, again.Succeeded()));
        Assert.StartsWith("This id was sent before", again.Error);
        Assert.Single(await Trades());
    }

    [Fact]
    public async Task Proposals_are_suspended_resumed_and_withdrawn_singly_or_all_at_once()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        await Venue.Propose("MM1", "2.010", "1.990", isin: Bill);

        Assert.Equal("2", await Rows("MM1", "suspend all", "proposals"));
        Assert.Equal("live", await Rows("MM1", $"resume {Bond.ToLowerInvariant()}", "status"));
        Assert.Equal($"{Bond} live|{Bill} suspended", await Rows("operator", "proposals --participant mm1", "isin status"));
        Assert.Equal("none", await Rows("MM1", $"withdraw {Bill}", "status"));
        Assert.Equal(Bond, await Rows("MM1", "proposals", "isin"));
    }

    [Fact]
    public async Task Small_acceptances_are_confirmed_and_declined_and_the_events_tell()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        await Run("DL1", $"buy {Bond} 1m 93.30 --id one");
        await Run("DL1", $"sell {Bond} 500k 93.10 --id two");

        Assert.Equal("1 buy 1000000|2 sell 500000", await Rows("MM1", "consents", "request their_side quantity"));
        Assert.Equal("1000000 93.30", await Rows("MM1", "confirm 1", "quantity price"));
        (await Run("MM1", "decline 2")).Succeeded();

        var events = await Rows("DL1", "events", "kind text");
        Assert.Contains("trade DL1 bought 1m from MM1 at 93.30", events);
        Assert.EndsWith("consent_end acceptance two: declined", events);
        Assert.Equal(ExitCode.Refused, (await Run("DL1", "events --after 9999")).ExitCode);
    }

    [Fact]
    public async Task A_held_proposal_is_live_only_while_the_command_runs()
    {
        await using var holding = new RunningCommand(Venue, "MM1", "propose", Bond, "93.10", "93.30", "10m", "--hold");
        await holding.Shows("live");
        Assert.Contains("TradingService/Session", await Rows("operator", "connections", "method"));

        (await holding.Interrupt()).Succeeded();

        Assert.Equal(ProposalStatus.Suspended, (await ProposalOf("MM1"))!.Status);
    }

    [Fact]
    public async Task Prices_show_the_best_or_every_level()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        await Venue.Propose("MM2", "93.10", "93.25");

        Assert.Equal("20000000 93.10 93.25", await Rows("DL1", $"prices {Bond}", "bid_quantity bid offer"));
        Assert.Equal("bid 93.10 2|offer 93.25 1|offer 93.30 1", await Rows("DL1", "prices --depth", "side quote proposals"));
    }

    [Fact]
    public async Task Watching_tells_of_a_lost_connection_and_ends_as_whole_JSON()
    {
        await using var watch = new RunningCommand(Venue, "DL1", "watch", Bond, "--format", "json");
        await watch.Shows(Bond);
        await Venue.Propose("MM1", "93.10", "93.30");
        await watch.Shows("93.30");

        await Venue.Restart(() => watch.Shows("\"stale\": \"?true").Wait(Cancel));
        await watch.Shows("(?s)true.*false");

        Assert.Equal(" false|93.30 false|93.30 true| false", Cells((await watch.Interrupt()).Succeeded(), "offer stale")
            .ToLowerInvariant());
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    public async Task Followed_events_are_written_as_they_happen(string format)
    {
        await using var events = new RunningCommand(Venue, "DL1", "events", "--follow", "--format", format);

        await Venue.Trade();

        await events.Shows("DL1 bought 10m from MM1");
        (await events.Interrupt()).Succeeded();
    }

    [Theory]
    [InlineData("DL1", $"buy {Bond} ten 93.30", ExitCode.BadInput, "QUANTITY cannot be 'ten'")]
    [InlineData("DL1", $"buy {Bond} 10m 93,30", ExitCode.BadInput, "LIMIT cannot be '93,30'")]
    [InlineData("DL1", $"buy {Bond} 10m 93.305", ExitCode.Refused, "0.01")]
    [InlineData("DL1", $"propose {Bond} 93.10 93.30 10m", ExitCode.NotAllowed, "maker")]
    [InlineData("MM1", $"withdraw {Bond}", ExitCode.Refused, "proposal")]
    [InlineData("DL1", "watch PT0000000000", ExitCode.Refused, "ISIN")]
    [InlineData("DL1", "keys list", ExitCode.NotAllowed, "not open")]
    public async Task A_failure_is_one_line_and_its_exit_code(string who, string line, int code, string says)
    {
        var result = await Run(who, line);

        Assert.Equal((code, ""), (result.ExitCode, result.Output));
        Assert.Contains(says, Assert.Single(result.Error.TrimEnd().Split('\n')));
    }
}
