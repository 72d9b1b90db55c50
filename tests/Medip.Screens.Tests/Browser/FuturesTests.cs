using Medip.V1;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class FuturesTests(Chromium chromium) : ConsoleTest(chromium)
{
    private const string Month = "B127";

    [Fact]
    public async Task The_operator_lists_a_contract_and_a_member_trades_amends_cancels_and_gets_its_statement()
    {
        var (desk, member) = (await SignIn("operator", "Futures"), await SignIn("DL1"));
        await Expect(member.Locator("nav")).Not.ToContainTextAsync("Futures");
        await desk.Card("Running the futures market").Press("List BCP");
        await desk.Answer("List BCP");
        await desk.Card("Futures").Row(Month).WaitForAsync();
        await Venue["MM1"].Futures.PlaceFuturesOrderAsync(
            new() { Id = "ask", Month = Month, Side = Side.Sell, Quantity = 3, Price = "0.55" });

        await member.Open("Futures");
        var (ticket, order) = (member.Locator(".ticket"), member.Card("Resting orders").Row(Month));
        await member.Card("Futures").Row(Month).Press("0.55");
        await ticket.Field("Contracts").FillAsync("5");
        await Expect(ticket.Locator("#amount")).ToHaveTextAsync("275.00");
        await ticket.Button("Buy").ClickTwice();
        await ticket.Shows("Resting: 3 of 5 traded on entry.");
        await member.Card("Positions").Row(Month).Reads(3, "0", "3", "0", "3");
        await member.Card("Today's trades").Row(Month).Reads(3, "DL1", "MM1", "3", "0.55");

        await order.Press("Change the price");
        await member.Answer("Change the price", "0.54");
        await order.Reads(4, "0.54", "3", "2");
        await desk.Card("Futures").Row(Month).Reads(3, "2", "0.54");
        await order.Press("Cancel the order");
        await member.Answer("Cancel the order");
        await Expect(order).ToHaveCountAsync(0);

        await desk.Card("Futures").Row(Month).GetByText(Month).ClickAsync();
        await desk.Card("Depth").Shows(Month);
        await desk.Card("Running the futures market").Press("Set the daily price");
        await desk.Answer("Set", "0.57");
        await desk.Says($"The price of {Month} is set.");
        await Venue.At("19:00:00");

        // Three contracts of 100 shares gain 0.02, pay a fee of 0.20 each, and need a margin of 30 each.
        await member.Card("Daily statements").Row("BCP").Reads(4, "6.00", "0.60", "5.40", "90.00", "2026-12-22");
    }
}
