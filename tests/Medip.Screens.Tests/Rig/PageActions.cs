using Microsoft.Playwright;

namespace Medip.Screens.Tests;

/// <summary>Finds things on a page as its user does: by what they say.</summary>
internal static class PageActions
{
    public static async Task EnterKey(this IPage page, string key)
    {
        await page.Locator("input[name=key]").FillAsync(key);
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>On a loaded machine a page may be cut off for a moment, and then sends nothing.</summary>
    public static async Task PressEnter(this IPage page)
    {
        await page.Locator("html:not(.cut-off)").WaitForAsync();
        await page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Two clicks before the page can answer the first.</summary>
    public static Task ClickTwice(this ILocator button) => button.EvaluateAsync("""
        async button => {
          while (button.disabled || button.matches(".cut-off *")) await new Promise(requestAnimationFrame);
          button.click();
          button.click();
        }
        """);

    public static async Task Open(this IPage page, string screen)
    {
        await page.Locator("nav a", new() { HasText = screen }).ClickAsync();
        await page.Locator("nav a.active", new() { HasText = screen }).WaitForAsync();
    }

    public static ILocator Card(this IPage page, string title) =>
        page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public static ILocator Row(this ILocator within, string text) => within.Locator("tbody tr", new() { HasText = text });

    public static ILocator Field(this ILocator within, string label) => within.GetByLabel(label, new() { Exact = true });

    public static ILocator Button(this ILocator within, string name) =>
        within.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static Task Press(this ILocator within, string button) => within.Button(button).ClickAsync();

    /// <summary>Answers the open question with the button named.</summary>
    public static async Task Answer(this IPage page, string button, string? text = null)
    {
        var dialog = page.Locator("dialog[open]");
        await (text is null ? Task.CompletedTask : dialog.Locator("input").FillAsync(text));
        await dialog.Press(button);
        await dialog.WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    public static Task Shows(this ILocator part, string text) =>
        Assertions.Expect(part).ToContainTextAsync(text, new() { UseInnerText = true });

    public static Task Says(this IPage page, string text) => page.Locator(".toasts").Shows(text);

    /// <summary>The row's cells from the one at <paramref name="first"/>, counted from 1, read exactly so.</summary>
    public static Task Reads(this ILocator row, int first, params string[] cells) =>
        Assertions.Expect(row.Locator($"td:nth-child(n+{first}):nth-child(-n+{first + cells.Length - 1})"))
            .ToHaveTextAsync(cells, new() { UseInnerText = true });
}
