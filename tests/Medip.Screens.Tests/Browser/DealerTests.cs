using Grpc.Core;
using Grpc.Core.Interceptors;
using Medip.V1;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class DealerTests(Chromium chromium) : ConsoleTest(chromium)
{
    [Fact]
    public async Task A_dealer_sees_the_amount_lifts_an_offer_once_with_a_double_click_and_has_the_trade_cancelled()
    {
        await Venue.Propose("MM1", "93.10", "93.30", 50_000_000);
        await Venue.Propose("MM2", "93.05", "93.35");
        var page = await SignIn("DL1");
        var (row, ticket) = (page.Card("Best prices").Row(BondName), page.Locator(".ticket"));
        await row.Reads(4, "50.0", "93.10", "93.30", "50.0");
        await page.Locator("#countdown").Shows("closes in 8:30:00");

        await row.Press("93.30");
        await page.Card("Depth").Row("93.35").Reads(2, "10.0", "93.05", "93.35", "10.0");
        await ticket.Field("Size €m").FillAsync("10m");

        // 9,330,000 and 192 days of a 3% coupon on 10,000,000, from 15 June to 24 December.
        await Expect(ticket.Locator("#amount")).ToHaveTextAsync("9,487,808.22");
        await ticket.Button("Buy").ClickTwice();
        await ticket.Shows("Filled €10m of €10m");
        await row.Reads(7, "40.0");
        await page.Card("Your latest trades").Row("Bought").Reads(3, BondName, "10.0", "93.30", "MM1", "9,487,808.22");
        await Expect(page.Card("Today").Locator("circle")).ToHaveTextAsync("93.30");
        await Expect(page.Card("Yield curve").Locator("circle.marked")).ToContainTextAsync(BondName);
        Assert.Equal(10_000_000, Assert.Single((await Venue.Operator.Query.ListTradesAsync(new())).Trades).Quantity);

        await page.Open("Trades");
        var trade = page.Card("Your trades").Row(BondName);
        await trade.Reads(9, "157,808.22", "9,487,808.22", "2026-12-24", "Pending");
        await trade.Press("Ask to cancel");
        await page.Answer("Ask to cancel", "Wrong size");
        await page.Says("You have asked to cancel trade 1.");
        await Venue["MM1"].Cancellation.RequestCancellationAsync(new() { TradeId = 1 });
        await trade.Reads(12, "Cancelled");
    }

    [Fact]
    public async Task A_bill_is_sold_with_the_keyboard_alone_and_in_Portuguese()
    {
        await Venue.Propose("MM1", "2.050", "2.020", 20_000_000, TestVenue.Bill);
        var page = await SignIn("DL1", page: await NewPage("pt-PT"));
        var (keys, ticket) = (page.Keyboard, page.Locator(".ticket"));
        await page.Card("Melhores preços").Row("19Nov2027").Reads(5, "2,050", "2,020");

        await keys.TypeAsync("/pttestbt0032");
        await Expect(page.Locator("[data-row]")).ToHaveCountAsync(1);
        await keys.PressAsync("ArrowDown");
        await keys.PressAsync("s");
        await Expect(ticket.Field("Qtd. M€")).ToBeFocusedAsync();
        await keys.TypeAsync("12,5");
        await keys.PressAsync("Tab");
        await keys.PressAsync("ArrowUp");
        await Expect(ticket.Field("Taxa limite")).ToHaveValueAsync("2,051");

        // 12,500,000 / (1 + 2.051% x 331 / 360) at the limit, and then at the 2.050% that was bid.
        await Expect(ticket.Locator("#amount")).ToHaveTextAsync("12 268 640,37");
        await page.PressEnter();
        await ticket.Shows("12 268 751,08");
        await keys.PressAsync("Escape");
        await Expect(ticket).ToHaveCountAsync(0);

        await keys.PressAsync("t");
        await page.Locator("[data-language]").ClickAsync();
        await page.Card("Best prices").Row("19Nov2027").Reads(4, "7.5", "2.050");
        await Expect(page.Locator("html")).ToHaveAttributeAsync("data-theme", "dark");
    }

    [Fact]
    public async Task A_refused_ticket_can_be_corrected_and_one_whose_answer_was_lost_trades_once()
    {
        Between = new LosesSecondAnswer();
        await Venue.Propose("MM1", "93.10", "93.30", 50_000_000);
        var page = await SignIn("DL1");
        var ticket = page.Locator(".ticket");
        await page.Card("Best prices").Press("93.10");
        await ticket.Field("Size €m").FillAsync("5,000");
        await ticket.Shows("Give a size in millions");
        await Expect(ticket.Button("Sell")).ToBeDisabledAsync();
        await ticket.Field("Size €m").FillAsync("5.05");
        await ticket.Press("Sell");
        await ticket.Shows("Off step.");

        await ticket.Field("Size €m").FillAsync("6");
        await ticket.Shows("5,680,684.93");
        await ticket.Press("Sell");
        await ticket.Shows("this may have traded");
        await Expect(ticket.Field("Size €m")).ToBeDisabledAsync();
        await ticket.Press("Send again");

        await ticket.Shows("Filled €6m of €6m");
        Assert.Equal(6_000_000, Assert.Single((await Venue.Operator.Query.ListTradesAsync(new())).Trades).Quantity);
    }

    [Fact]
    public async Task A_ticket_left_open_overnight_cannot_be_sent()
    {
        await Venue.Propose("MM1", "93.10", "93.30");
        var page = await SignIn("DL1");
        await page.Card("Best prices").Press("93.30");
        await Expect(page.Locator(".ticket .send")).ToBeEnabledAsync();

        await Venue.At("2026-12-22T09:00:00");

        await page.Card("Depth").Shows("settles 2026-12-28");
        await Expect(page.Locator(".ticket .send")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task What_others_type_is_shown_as_text_and_the_kill_switch_asks_first()
    {
        const string Markup = "<img src=x onerror=alert(1)> <b>{0}</b>";
        var page = await SignIn("DL1", "Notices");
        var notices = page.Card("Notices and messages");
        await Venue["MM1"].Information.SendMessageAsync(new() { Participant = "DL1", Text = Markup });
        await notices.Row("onerror").Reads(2, "MM1", Markup);
        await Expect(page.Locator("img, td b, .toast b")).ToHaveCountAsync(0);
        await notices.Field("Message").FillAsync("Bom dia");
        await notices.Press("Send");
        await notices.Row("Bom dia").Reads(2, "DL1");

        await page.Locator(".top").Press("Kill switch");
        await page.Locator("dialog[open]").WaitForAsync();
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator("dialog")).ToHaveCountAsync(0);
        Assert.Empty((await Venue.Operator.Control.ListKillSwitchesAsync(new())).Switches);
        await page.Locator(".top").Press("Kill switch");
        await page.Answer("Block", "Runaway");
        await page.Locator(".top").Button("Lift kill switch").WaitForAsync();
        Assert.Equal(RejectionReason.Blocked, (await Venue.Accept("DL1", "a", Side.Buy, "93.30")).Rejection.Reason);
    }

    private sealed class LosesSecondAnswer : Interceptor
    {
        private int acceptances;

        public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
            TRequest request,
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
        {
            var call = continuation(request, context);
            return request is AcceptRequest && ++acceptances == 2
                ? new(Lose(), call.ResponseHeadersAsync, call.GetStatus, call.GetTrailers, call.Dispose)
                : call;

            async Task<TResponse> Lose()
            {
                await call;
                throw new RpcException(new(StatusCode.Unavailable, "The connection broke."));
            }
        }
    }
}
