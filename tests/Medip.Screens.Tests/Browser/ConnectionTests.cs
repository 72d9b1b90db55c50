using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class ConnectionTests(Chromium chromium) : ConsoleTest(chromium)
{
    private const string LiveBlue = "rgb(22, 89, 184)";
    private const string StaleGrey = "rgb(163, 171, 181)";

    [Fact]
    public async Task A_lost_venue_greys_the_prices_and_the_ticket_until_it_is_back()
    {
        await Venue.Trade();
        var page = await SignIn("DL1");
        await page.Card("Best prices").Press("93.10");
        await Expect(page.Locator(".ticket .send")).ToBeEnabledAsync();
        await Expect(Bid(page)).ToHaveCSSAsync("color", LiveBlue);

        await Venue.Restart(whileDown: () => Task.Run(async () =>
        {
            await page.Locator("#venue-lost").Shows("these prices are stale");
            await Expect(Bid(page)).ToHaveCSSAsync("color", StaleGrey);
            await Expect(page.Locator(".ticket .send")).ToBeDisabledAsync();
        }).GetAwaiter().GetResult());

        await Venue.Trade("after");
        await Expect(page.Card("Your latest trades").Row("Bought")).ToHaveCountAsync(2);
        await Expect(Bid(page)).ToHaveCSSAsync("color", LiveBlue);
        await Expect(page.Locator("#venue-lost")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_silent_or_stopped_console_greys_the_prices_and_a_restarted_one_asks_for_the_key()
    {
        CutsConnections = true;
        await Venue.Propose("MM1", "93.10", "93.30");
        var (page, held, forwarding) = (await NewPage(), new Queue<Action>(), true);
        await page.RouteWebSocketAsync("**/_blazor*", browser => browser.ConnectToServer().OnMessage(frame =>
            Forward(() => browser.Send(frame.Binary ?? System.Text.Encoding.UTF8.GetBytes(frame.Text!)))));
        await SignIn("DL1", page: page);
        await Expect(Bid(page)).ToHaveCSSAsync("color", LiveBlue);
        await Bid(page).ClickAsync();
        await Expect(page.Locator(".ticket .send")).ToBeEnabledAsync();

        Forward(() => forwarding = false);
        await Expect(page.Locator("#browser-lost")).ToBeVisibleAsync();
        await Expect(Bid(page)).ToHaveCSSAsync("color", StaleGrey);
        await page.Keyboard.PressAsync("Enter");
        forwarding = true;
        Forward(() => { });
        await Expect(Bid(page)).ToHaveCSSAsync("color", LiveBlue);

        // The ticket is still unsent, so it prices another size.
        await page.Locator(".ticket").Field("Size €m").FillAsync("6");
        await page.Locator(".ticket").Shows("5,680,684.93");

        await StopConsole();
        await Expect(Bid(page)).ToHaveCSSAsync("color", StaleGrey);
        await StartConsole();
        await page.Locator("input[name=key]").WaitForAsync();

        void Forward(Action step)
        {
            lock (held)
            {
                for (held.Enqueue(step); forwarding && held.TryDequeue(out var next);)
                {
                    next();
                }
            }
        }
    }

    [Fact]
    public async Task However_fast_a_price_moves_it_is_drawn_at_most_once_a_beat_and_ends_at_the_latest()
    {
        await Venue.Propose("MM1", "80.00", "99.00");
        var page = await SignIn("DL1");
        await Bid(page).Shows("80.00");
        await Bid(page).EvaluateAsync("""
            bid => {
              window.beats = [];
              new MutationObserver(() => beats.push(desk.dataset.beat)).observe(bid, { childList: true });
            }
            """);

        for (var ticks = 8001; ticks <= 8500; ticks++)
        {
            await Venue.Propose("MM1", $"{ticks / 100}.{ticks % 100:00}", "99.00");
        }

        await Bid(page).Shows("85.00");
        var beats = await page.EvaluateAsync<string[]>("beats");
        Assert.NotEmpty(beats);
        Assert.Equal(beats.Distinct(), beats);
    }

    private static ILocator Bid(IPage page) => page.Card("Best prices").Row(BondName).Locator(".quote.bid");
}
