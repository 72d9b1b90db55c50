using Medip.V1;

namespace Medip.Screens.Tests;

public sealed class CancellationTests(Chromium chromium) : ConsoleTest(chromium)
{
    [Fact]
    public async Task A_refused_request_goes_to_a_poll_that_the_operator_names_and_a_member_answers()
    {
        await Venue.Trade();
        await Venue["DL1"].Cancellation.RequestCancellationAsync(new() { TradeId = 1, Reason = "Wrong price" });
        var seller = await SignIn("MM1", "Cancellations");
        var request = seller.Card("Today's requests to cancel").Row(BondName);
        await request.Reads(8, "DL1", "Wrong price", "Awaiting the other party", "15:00");
        await seller.Locator("nav .count").Shows("1");
        await request.Press("Refuse");
        await seller.Answer("Refuse");

        var desk = await SignIn("operator", "Cancellations");
        await desk.Card("Today's requests to cancel").Press("Name the poll");
        await desk.Answer("Start the poll", "mm2, MM3 MM4 MM5 DL2");
        await desk.Says("The poll on trade 1 has begun.");
        foreach (var member in new[] { "MM3", "MM4", "MM5", "DL2" })
        {
            await Venue[member].Cancellation.GiveFairQuoteAsync(new() { TradeId = 1, Bid = "92.00", Offer = "92.20" });
        }

        var polled = (await SignIn("MM2", "Cancellations")).Card("You are polled on a fair value");
        await polled.Field("Bid").FillAsync("92.01");
        await polled.Field("Offer").FillAsync("92.21");
        await polled.Press("Answer");

        await desk.Card("Polled members").Row("MM2").Reads(4, "92.01", "92.21");
        await request.Reads(10, "Cancelled", "", "92.000 / 92.200");
    }

    [Fact]
    public async Task The_operator_previews_a_major_failures_trades_before_cancelling_them()
    {
        await Venue.Trade("first");
        await Venue.Trade("second");
        await Venue.At("09:10:00");
        var page = await SignIn("operator", "Cancellations");
        var (failures, preview) = (page.Card("Major failures"), page.Card("Trades of failure 1"));
        await failures.Field("Began (empty for now)").FillAsync("2026-12-21T08:55");
        await failures.Field("What failed").FillAsync("The feed froze");
        await failures.Press("Declare");
        await page.Answer("Declare");
        await failures.Press("End it now");
        await page.Answer("End it now");
        await failures.Row("froze").Reads(2, "2026-12-21 08:55:00", "2026-12-21 09:10:00");

        await failures.Press("Choose its trades");
        await preview.Field("But not these").FillAsync("two");
        await preview.Press("Preview");
        await page.Says("cannot be read");
        await preview.Field("But not these").FillAsync("2");
        await preview.Press("Preview");
        await preview.Row(BondName).Reads(1, "1");
        await preview.Press("Cancel these trades");
        await page.Answer("Cancel these trades");

        await page.Says("The trades are cancelled.");
        var trades = (await Venue.Operator.Query.ListTradesAsync(new())).Trades;
        Assert.Equal([TradeStatus.Cancelled, TradeStatus.Standing], trades.Select(trade => trade.Status));
    }
}
