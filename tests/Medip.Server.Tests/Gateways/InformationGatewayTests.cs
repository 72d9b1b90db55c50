using Grpc.Core;
using Medip.V1;

namespace Medip.Server.Tests;

public sealed class InformationGatewayTests
{
    [Fact]
    public async Task Notices_and_messages_sent_while_closed_are_there_after_a_restart_for_their_recipients_alone()
    {
        await using var venue = await TestVenue.Start("2026-12-21T21:00");
        await venue.Operator.Information.SendNoticeAsync(new() { Text = "Leilão às 10:30.", Segment = Segment.Bt });
        await venue["DL1"].Information.SendMessageAsync(new() { Text = "Our link is slow." });
        await venue["DL1"].Information.SendMessageAsync(new() { Text = "Call us.", Participant = "MM1" });

        await venue.Restart();

        Assert.Equal(
            new() { Topic = "message", Text = "Our link is slow.", Sender = "DL1" },
            await venue.Operator.Notice("message"));
        Assert.Equal("operator", (await venue["MM6"].Notice("operator_notice")).Sender);
        Assert.Equal(["operator Leilão às 10:30.", "DL1 Call us."], await Written(venue, "MM1"));
        Assert.Empty(await Written(venue, "DL2"));
        Assert.Equal(3, (await Written(venue, "regulator")).Count);
    }

    [Fact]
    public async Task A_marked_trade_of_an_earlier_day_leaves_the_bulletin_until_the_mark_is_lifted()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue.At("2026-12-22T09:00");
        var bulletin = new GetReportRequest { Name = "bulletin", FromDate = "2026-12-21" };

        var marked = await venue.Operator.Information.MarkTradeAsync(new() { TradeId = 1, Reason = "Off the market." });
        await venue.Restart();

        Assert.Equal((true, SettlementState.Instructed), (marked.Trade.Anomalous, marked.Trade.SettlementState));
        Assert.Equal(1, (await venue["MM1"].Notice("trade_marked")).TradeId);
        Assert.Empty(await venue["DL1"].Rows(bulletin, "isin"));
        await venue.Operator.Information.MarkTradeAsync(new() { TradeId = 1, Lift = true, Reason = "It was sound." });
        Assert.Equal([TestVenue.Bond], await venue["DL1"].Rows(bulletin, "isin"));
    }

    [Fact]
    public async Task A_participant_is_told_of_its_statement_and_can_have_no_other()
    {
        await using var venue = await TestVenue.Start();
        var trade = await venue.Trade();
        await venue.At("17:30");

        Assert.Contains("bought: 10,000,000", (await venue["DL1"].Notice("statement")).Text, StringComparison.Ordinal);
        Assert.Equal(
            [$"trade MM1 10000000 -{trade.Amount}", $"net 10000000 -{trade.Amount}"],
            await venue["DL1"].Rows("statement", "entry", "counterparty", "nominal", "cash"));
        var ofMaker = new GetReportRequest { Name = "statement", Participant = "MM1" };
        Assert.Equal([trade.Amount, trade.Amount], await venue.Operator.Rows(ofMaker, "cash"));
        Assert.Equal(StatusCode.PermissionDenied, await Refusal(venue["DL1"], ofMaker));
        Assert.Equal(StatusCode.InvalidArgument, await Refusal(venue.Operator, new() { Name = "statement" }));
        Assert.Equal(StatusCode.InvalidArgument, await Refusal(venue.Operator, new(ofMaker) { FromDate = "2025-12-20" }));
        Assert.Equal(2, (await venue.Operator.Rows(new GetReportRequest(ofMaker) { FromDate = "2025-12-21" }, "cash")).Count);
    }

    [Fact]
    public async Task A_bad_call_is_rejected_with_its_reason()
    {
        await using var venue = await TestVenue.Start();
        var (operators, desk) = (venue.Operator.Information, venue["DL1"].Information);

        Assert.Equal("missing_field", await operators.SendNoticeAsync(new()).Reason());
        Assert.Equal("invalid_value", await operators.SendNoticeAsync(new() { Text = "Hello.", Segment = (Segment)9 }).Reason());
        Assert.Equal("not_found", await operators.MarkTradeAsync(new() { TradeId = long.MinValue, Reason = "Odd." }).Reason());
        Assert.Equal("not_permitted", await desk.SendNoticeAsync(new() { Text = "Hello." }).Reason());
        Assert.Equal("invalid_value", await desk.SendMessageAsync(new() { Text = new('x', 500_000) }).Reason());
        Assert.Equal("unknown_participant", await desk.SendMessageAsync(new() { Text = "Hello.", Participant = "DL9" }).Reason());
    }

    private static async Task<StatusCode> Refusal(Client.VenueConnection venue, GetReportRequest request) =>
        (await Assert.ThrowsAsync<RpcException>(() => venue.Rows(request))).StatusCode;

    private static async Task<List<string>> Written(TestVenue venue, string who) =>
        [.. (await venue[who].Rows("notices", "topic", "sender", "text")).Select(row => row.Split(' ', 2))
            .Where(row => row[0] is "message" or "operator_notice").Select(row => row[1])];
}
