using Medip.Screens.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Chromium))]

namespace Medip.Screens.Tests;

/// <summary>The one browser that all the tests share, started when first needed.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(Start);

    /// <summary>A browser profile with no cookies.</summary>
    public async Task<IBrowserContext> NewProfile(Uri console, string locale)
    {
        var profile = await (await started.Value).Browser.NewContextAsync(new()
        {
            BaseURL = console.ToString(),
            Locale = locale,
            ViewportSize = new() { Width = 1600, Height = 900 },
            ReducedMotion = ReducedMotion.Reduce,
        });
        profile.SetDefaultTimeout((float)Streams.Patience.TotalMilliseconds);
        return profile;
    }

    public async ValueTask DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> Start()
    {
        var program = Repository.Program("chromium");
        Assertions.SetDefaultExpectTimeout((float)Streams.Patience.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver,
            await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic"] }));
    }
}
