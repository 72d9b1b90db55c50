using Medip.V1;

namespace Medip.Server.Tests;

public sealed class CancellationGatewayTests
{
    private static readonly RequestCancellationRequest Ask = new() { TradeId = 1, Reason = "Mistyped." };
    private static readonly string[] Five = ["MM2", "MM3", "MM4", "MM5", "DL2"];

    [Fact]
    public async Task A_cancellation_reaches_the_parties_the_register_market_data_and_the_bulletin()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue.Propose("MM1", "93.10", "93.50");
        await venue.Accept("DL1", "a2", Side.Buy, "93.50");
        using var prices = venue["DL2"].MarketData.Subscribe(new() { Isins = { TestVenue.Bond } });
        Assert.Equal("93.400000", (await prices.ResponseStream.Next()).Instruments[0].Statistics.Average);

        var asked = (await venue["DL1"].Cancellation.RequestCancellationAsync(new(Ask) { TradeId = 2 })).Cancellation;
        Assert.Equal((CancellationStage.AwaitingCounterparty, "93.50"), (asked.Stage, asked.Quote));
        Assert.Equal(TestVenue.Wall("2026-12-21T09:15").ToWire(), (await venue["MM1"].Notice("cancellation_requested")).Deadline);
        await venue.At("09:03");
        var agreed = (await venue["MM1"].Cancellation.RequestCancellationAsync(new() { TradeId = 2 })).Cancellation;

        Assert.Equal((CancellationStage.Cancelled, CancellationGround.Bilateral), (agreed.Stage, agreed.Ground));
        Assert.Equal(2, (await venue["DL1"].Event(told => told.TradeCancellation is not null)).TradeCancellation.TradeId);
        var corrected = (await prices.ResponseStream.Next(update => update.Instruments.Any(one => one.CancelledTrades.Count > 0)))
            .Instruments[0];
        Assert.Equal(
            (2, 1, "93.300000"),
            (corrected.CancelledTrades[0].TradeId, corrected.LastTrade.TradeId, corrected.Statistics.Average));
        Assert.Equal(
            ["standing", "cancelled DL1 and MM1 2026-12-21T09:03:00.000+01:00 Both parties asked. Mistyped."],
            await venue.Operator.Rows("trades", "status", "cancelled_by", "cancelled_at", "cancellation_reason"));
        Assert.Equal(["93.300000 10000000"], await venue["DL2"].Rows("bulletin", "high", "volume"));

        await venue.Restart();
        using var again = venue["DL2"].MarketData.Subscribe(new() { Isins = { TestVenue.Bond } });
        var restored = (await again.ResponseStream.Next()).Instruments[0];
        Assert.Equal((corrected.Statistics, corrected.CancelledTrades), (restored.Statistics, restored.CancelledTrades));
        Assert.Equal("out_of_order", await venue["DL1"].Cancellation.RequestCancellationAsync(new() { TradeId = 2 }).Reason());
    }

    [Fact]
    public async Task After_the_close_it_cancels_the_instructions_and_rewrites_the_bulletin()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue.At("18:30");
        await venue.Venue.PostTrade.Filed(default);
        var bulletin = Path.Combine(venue.DataPath, "reports", "2026-12-21", "bulletin.csv");
        Assert.Equal(2, File.ReadAllLines(bulletin).Length);

        await venue["DL1"].Cancellation.RequestCancellationAsync(Ask);
        await venue["MM1"].Cancellation.RequestCancellationAsync(Ask);
        await venue.Restart();
        await venue.Venue.PostTrade.Filed(default);

        Assert.Single(File.ReadAllLines(bulletin));
        Assert.Equal(
            ["MDP00000000001B.fin", "MDP00000000001BC.fin", "MDP00000000001S.fin", "MDP00000000001SC.fin"],
            Directory.GetFiles(venue.Venue.Data.OutboxPath, "*.fin", SearchOption.AllDirectories)
                .Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_poll_goes_on_after_a_restart_and_each_sees_only_its_part(bool fromSnapshot)
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue["DL1"].Cancellation.RequestCancellationAsync(Ask);
        await venue["MM1"].Cancellation.RefuseCancellationAsync(new() { TradeId = 1 });
        await venue.Operator.Cancellation.NamePollAsync(new() { TradeId = 1, Participants = { Five } });
        var member = await venue["DL2"].Cancellation.ListCancellationsAsync(new());
        Assert.Equal((0, TestVenue.Bond), (member.Cancellations.Count, member.Questions.Single().Isin));
        var quote = new GiveFairQuoteRequest { TradeId = 1, Bid = "92.00", Offer = "92.20" };
        foreach (var code in Five[..4])
        {
            await venue[code].Cancellation.GiveFairQuoteAsync(quote);
        }

        var snapshots = Path.Combine(venue.DataPath, "snapshots");
        await venue.Restart(fromSnapshot ? null : () => File.Delete(Directory.GetFiles(snapshots).Single()));
        await venue.At("09:16");
        Assert.Equal("no_request", await venue["DL2"].Cancellation.GiveFairQuoteAsync(quote).Reason());
        await venue.Operator.Cancellation.ReplacePolledMemberAsync(
            new() { TradeId = 1, Participant = "DL2", Replacement = "AD1" });
        await venue["AD1"].Cancellation.GiveFairQuoteAsync(quote);

        var own = (await venue["MM1"].Cancellation.ListCancellationsAsync(new())).Cancellations.Single();
        Assert.Equal(CancellationGround.Unilateral, own.Ground);
        Assert.Equal(new() { Size = 5, Answers = 5, FairBid = "92.00", FairOffer = "92.20" }, own.Poll);
        var overseen = (await venue["regulator"].Cancellation.ListCancellationsAsync(new())).Cancellations.Single();
        Assert.Equal([.. Five[..4], "AD1"], overseen.Poll.Members.Select(polled => polled.Participant));
        Assert.Equal(new(), await venue["DL2"].Cancellation.ListCancellationsAsync(new()));
    }

    [Fact]
    public async Task Cases_come_a_page_at_a_time()
    {
        await using var venue = await TestVenue.Start();
        await venue.Propose("MM1", "93.10", "93.30", 2_010_000_000);
        await Task.WhenAll(Enumerable.Range(1, 201).Select(id => venue.Accept("DL1", $"a{id}", Side.Buy, "93.30")));
        await Task.WhenAll(Enumerable.Range(1, 201).Select(id =>
            venue["DL1"].Cancellation.RequestCancellationAsync(new() { TradeId = id }).ResponseAsync));

        var first = await venue.Operator.Cancellation.ListCancellationsAsync(new());
        var second = await venue.Operator.Cancellation.ListCancellationsAsync(new() { AfterTradeId = 200 });

        Assert.Equal(
            (200, true, 201, false),
            (first.Cancellations.Count, first.More, second.Cancellations.Single().TradeId, second.More));
    }

    [Fact]
    public async Task A_bad_call_is_rejected_with_its_reason()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        var party = venue["DL1"].Cancellation;

        Assert.Equal("missing_field", await party.RequestCancellationAsync(new()).Reason());
        Assert.Equal("not_found", await party.RequestCancellationAsync(new() { TradeId = -1 }).Reason());
        Assert.Equal("invalid_value", await party.RequestCancellationAsync(new(Ask) { Reason = new('x', 2001) }).Reason());
        Assert.Equal("not_permitted", await party.NamePollAsync(new() { TradeId = 1 }).Reason());
        Assert.Equal("not_permitted", await venue["DL2"].Cancellation.RequestCancellationAsync(Ask).Reason());
        Assert.Equal("not_permitted", await venue.Operator.Cancellation.RequestCancellationAsync(Ask).Reason());
        Assert.Equal("invalid_value", await party.GiveFairQuoteAsync(new() { TradeId = 1, Bid = "1e2", Offer = "101" }).Reason());
        await venue.At("18:30:01");
        Assert.Equal("too_late", await party.RequestCancellationAsync(Ask).Reason());
    }
}
