using Grpc.Core;
using Medip.V1;

namespace Medip.Server.Tests;

public sealed class AuditTrailTests
{
    private static readonly string[] Story =
    [
        "event", "outcome", "participant", "counterparty", "side", "quantity", "quote", "bid", "offer", "acceptance_id",
        "trade_id",
    ];

    [Fact]
    public async Task It_has_every_proposal_acceptance_and_trade_of_its_days_with_the_rejected_ones()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade("monday");
        await venue.At("2026-12-22T09:00");
        Func<Task>[] steps =
        [
            () => venue.Propose("MM1", "93.00", "93.40"),
            () => venue.Propose("MM1", "93.10", "93.30"),
            () => venue.Propose("MM2", "93.105", "93.30"),
            () => venue.Accept("DL1", "big", Side.Buy, "93.35"),
            () => venue.Accept("DL2", "small", Side.Sell, "93.10", 1_000_000),
            async () => await venue["MM1"].Trading.DeclineAsync(new() { RequestId = 1 }),
            async () => await venue.Operator.Admin.HaltAsync(new() { Scope = new() { Isin = TestVenue.Bond } }),
            async () => await venue["DL1"].Cancellation.RequestCancellationAsync(new() { TradeId = 2 }),
            async () => await venue["MM1"].Cancellation.RequestCancellationAsync(new() { TradeId = 2 }),
        ];
        foreach (var step in steps)
        {
            venue.Clock.Advance(TimeSpan.FromSeconds(1));
            await step();
        }

        await venue.At("2026-12-23T09:00");
        await venue.Restart();
        await venue.Propose("MM3", "93.10", "93.30");

        var tuesday = new GetReportRequest { Name = "audit", FromDate = "2026-12-22", ToDate = "2026-12-22" };
        Assert.Equal(
            [
                "propose ok MM1 93 93.4",
                "propose ok MM1 93.1 93.3",
                "propose off_step MM2 93.105 93.3",
                "accept ok DL1 buy 10000000 93.35 big",
                "trade acceptance DL1 MM1 buy 10000000 93.3 big 2",
                "proposal_changed filled MM1 93.1",
                "accept ok DL2 sell 1000000 93.1 small",
                "consent_requested DL2 MM1 sell 1000000 93.1 small",
                "decline ok MM1",
                "consent_ended declined DL2 MM1 small",
                "halt ok",
                "proposal_changed halted MM1",
                "request_cancellation ok DL1",
                "request_cancellation ok MM1",
                "trade_cancelled bilateral DL1 MM1 buy 2",
            ],
            await venue["regulator"].Rows(tuesday, Story));
        var ofMaker = new GetReportRequest(tuesday) { Participant = "MM2" };
        Assert.Equal(
            [$"2026-12-22T09:00:03.000+01:00 {TestVenue.Bond} 5 desk"],
            await venue["regulator"].Rows(ofMaker, "time", "isin", "key_id", "key_name"));
        Assert.Equal(["start ok", "propose halted MM3 93.1 93.3"], await venue["regulator"].Rows("audit", Story));
    }

    [Fact]
    public async Task It_names_the_key_behind_each_command_and_shows_no_keys_hash()
    {
        await using var venue = await TestVenue.Start();
        var issued = await venue.Operator.Admin.IssueKeyAsync(new() { Role = KeyRole.Issuer, Name = "Treasury" });

        var line = (await venue["regulator"].Rows("audit", "event", "key_name", "details"))[^1];

        Assert.StartsWith("issue_key operator {", line, StringComparison.Ordinal);
        Assert.Contains("Treasury", line, StringComparison.Ordinal);
        Assert.DoesNotContain(Convert.ToHexString(Key.HashOf(issued.Secret)), line, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task A_period_whose_journal_was_moved_away_is_refused_rather_than_shown_in_part()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue.At("18:00");
        await venue.At("19:00");
        await venue.At("2026-12-22T09:00");
        await venue.Trade();
        var oldest = Directory.GetFiles(venue.Venue.Data.JournalPath, "segment-*").Order().First();
        await venue.Restart(() => File.Delete(oldest));

        var monday = new GetReportRequest { Name = "audit", FromDate = "2026-12-21" };
        var refused = await Assert.ThrowsAsync<RpcException>(() => venue["regulator"].Rows(monday));

        Assert.Contains("Put back its older segments", refused.Status.Detail, StringComparison.Ordinal);
        Assert.Contains("trade 2", await venue["regulator"].Rows("audit", "event", "trade_id"));
    }
}
