using System.Text;
using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class QueryGatewayTests
{
    [Fact]
    public async Task Trades_come_a_page_at_a_time_and_a_participant_gets_only_its_own()
    {
        await using var venue = await Start();
        await venue.Trade("a1");
        await venue.Trade("a2");
        await venue.Accept("DL2", "a1", Side.Sell, "93.10");

        var first = await venue.Operator.Query.ListTradesAsync(new() { PageSize = 2 });
        var rest = await venue.Operator.Query.ListTradesAsync(new() { PageSize = 2, AfterTradeId = 2 });

        Assert.Equal((2, true, 1, false), (first.Trades.Count, first.More, rest.Trades.Count, rest.More));
        Assert.Equal([3], (await venue["DL2"].Query.ListTradesAsync(new())).Trades.Select(trade => trade.TradeId));
        Assert.Equal(
            StatusCode.PermissionDenied,
            (await venue["DL2"].Query.ListTradesAsync(new() { Participant = "DL1" }).Failure()).StatusCode);
    }

    [Fact]
    public async Task A_maker_sees_its_quoting_time_so_far()
    {
        await using var venue = await Start("2026-12-21T07:30:00");
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.At("09:30");

        var obligations = (await venue["MM1"].Query.ListObligationsAsync(new())).Obligations;

        var quoted = obligations.Single(obligation => obligation.Isin == Bond);
        Assert.Equal(
            (18_000, 5_400, false, Counting.Counts),
            (quoted.RequiredSeconds, quoted.QuotedSeconds, quoted.Met, quoted.Counting));
        Assert.All(obligations, obligation => Assert.Equal("MM1", obligation.Participant));
    }

    [Fact]
    public async Task The_directories_hide_accounts_and_assignments_from_other_participants()
    {
        await using var venue = await Start();

        var accounts = (await venue["MM1"].Query.ListParticipantsAsync(new())).Participants
            .Select(participant => participant.Account);
        var listings = (await venue["MM1"].Query.ListInstrumentsAsync(new())).Listings;

        Assert.Equal(["90001"], accounts.Where(account => account.Length > 0));
        Assert.All(listings, listing => Assert.Empty(listing.Instrument.Makers));
        var bond = listings.Single(listing => listing.Instrument.Isin == Bond);
        Assert.Equal(
            ("0.01", 5_000_000, "2026-12-24", "30"),
            (bond.PriceStep, bond.MinimumQuantity, bond.SettlementDate, bond.ObligationSpread));
    }

    [Fact]
    public async Task A_preview_gives_the_cash_that_the_trade_then_has()
    {
        await using var venue = await Start();

        var preview = await venue["DL1"].Query.PreviewSettlementAsync(
            new() { Isin = Bond, Quantity = 10_000_000, Quote = "93.30" });
        var trade = await venue.Trade();

        Assert.Equal(
            (trade.SettlementDate, trade.Accrued, trade.Amount, trade.AnnualYield),
            (preview.SettlementDate, preview.Accrued, preview.Amount, preview.AnnualYield));
    }

    [Fact]
    public async Task A_bulletin_holds_only_the_callers_segments()
    {
        await using var venue = await Start();
        await venue.Trade();
        await venue.Propose("MM1", "2.130", "2.100", isin: Bill);
        await venue.Accept("DL1", "b1", Side.Buy, "2.100", isin: Bill);

        Assert.Equal([Bond, Bill], await Isins("issuer"));
        Assert.Equal([Bond], await Isins("DL2"));

        async Task<IEnumerable<string>> Isins(string who)
        {
            using var download = venue[who].Query.GetReport(new() { Name = "bulletin" });
            var pieces = await download.ResponseStream.ReadAllAsync().ToListAsync();
            var lines = Encoding.UTF8.GetString([.. pieces.SelectMany(piece => piece.Content)]).Trim().Split('\n');
            return lines.Skip(1).Select(line => line.Split(',')[1]);
        }
    }
}
