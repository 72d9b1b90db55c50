using Medip.V1;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class MakerTests(Chromium chromium) : ConsoleTest(chromium)
{
    [Fact]
    public async Task A_maker_quotes_watches_its_hours_suspends_all_and_withdraws()
    {
        var page = await SignIn("MM1", "Proposals");
        var grid = page.Card("Your proposals");
        var row = grid.Row(BondName);
        await row.Reads(10, "≤ 30 · €10m", "No proposal");

        await row.Field("Bid").FillAsync("93.00");
        await row.Field("Offer").FillAsync("93.31");
        await page.PressEnter();
        await row.Reads(9, "Live", "≤ 30 · €10m", "Too wide");
        await page.Keyboard.PressAsync("ArrowDown");
        await page.PressEnter();
        await row.Reads(11, "Counts");
        await Venue.At("11:30:00");
        await row.Reads(12, "2h30 / 5h00");

        await page.Keyboard.PressAsync("Escape");
        await page.Keyboard.PressAsync("x");
        await row.Reads(9, "Suspended");
        await grid.Press("Resume all");
        await page.Answer("Resume all");
        await row.Reads(2, "93.00", "93.30");

        await Venue.Propose("MM2", "93.05", "93.25");
        await row.Reads(2, "93.05", "93.25");
        await row.Field("Bid").FillAsync("93.25");
        await page.PressEnter();
        await page.Locator("dialog").Shows("93.25 / 93.30 crosses the market");
        await page.Answer("Go back");
        await row.Press("Undo");
        await Expect(row.Field("Bid")).ToHaveValueAsync("93.00");
        Assert.Empty((await Venue.Operator.Query.ListTradesAsync(new())).Trades);

        await row.Press("Withdraw");
        await page.Answer("Withdraw");
        await row.Reads(11, "No proposal");
        Assert.Empty((await Venue["MM1"].Query.ListProposalsAsync(new())).Proposals);
    }

    [Fact]
    public async Task A_small_acceptance_reaches_the_maker_on_any_screen_with_its_countdown()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        var (maker, dealer) = (await SignIn("MM1", "Reports"), await SignIn("DL1"));
        var (ticket, consent) = (dealer.Locator(".ticket"), maker.Locator(".consent"));
        await dealer.Card("Best prices").Press("93.30");
        await ticket.Field("Size €m").FillAsync("1");
        await ticket.Shows("948,780.82");
        await ticket.Press("Buy");
        await ticket.Shows("Awaiting the maker's consent");

        await consent.Shows($"You would sell €1m of {BondName} at 93.30.");
        await Venue.At("09:00:12");
        await consent.Shows("0:18");
        await consent.Press("Confirm");
        await ticket.Shows("The maker consented €1m of €1m");

        await Expect(consent).ToHaveCountAsync(0);
        await Venue.Accept("DL2", "small", Side.Sell, "93.10", 500_000);
        await consent.Shows("You would buy €0.5m");
        await consent.Press("Decline");
        await maker.Says("is declined");
        Assert.Single((await Venue.Operator.Query.ListTradesAsync(new())).Trades);
    }
}
