using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Medip.Screens.Tests;

public sealed class ConsoleCommandTests(Chromium chromium)
{
    [Fact]
    public async Task The_command_serves_a_working_console_from_any_folder()
    {
        await using var venue = await TestVenue.Start();
        using var elsewhere = new TempFolder();
        var start = ServerProcess.StartInfo("console", "--server", venue.Address.ToString(), "--listen", "127.0.0.1:0");
        start.WorkingDirectory = elsewhere.Root;
        using var console = Process.Start(start)!;
        try
        {
            var said = await console.StandardOutput.ReadLineAsync().WaitAsync(Streams.Patience);
            await using var profile = await chromium.NewProfile(new(Regex.Match(said ?? "", "http://[0-9.:]+").Value), "en-GB");
            var page = await profile.NewPageAsync();
            await page.GotoAsync("/");
            await page.EnterKey(venue.SecretOf("DL1"));

            await page.Locator("#desk.live #phase").Shows("Open");
            await Microsoft.Playwright.Assertions.Expect(page.Locator(".best-prices")).ToHaveCSSAsync("display", "grid");
        }
        finally
        {
            console.Kill();
        }
    }

    [Fact]
    public async Task The_demo_prints_the_address_of_a_console_that_takes_its_keys()
    {
        using var folder = new TempFolder();
        await using var demo = new RunningCommand("demo", "--seconds", "3600", "--data", folder.PathTo("day"));
        var address = (await demo.Shows(@"Web console +(\S+) ")).Groups[1].Value;
        await using var profile = await chromium.NewProfile(new(address), "en-GB");
        var page = await profile.NewPageAsync();
        await page.GotoAsync("/");
        await page.EnterKey((await demo.Shows(@"Maker key +(\S+)\n")).Groups[1].Value);

        await page.Locator("#desk.live .user").Shows("Guest Maker");
        (await demo.Interrupt()).Succeeded();
    }

    [Theory]
    [InlineData("without TLS would send keys in the clear", "--listen", "0.0.0.0:0")]
    [InlineData("--listen takes an IP address and a port", "--listen", "7401")]
    [InlineData("--server", "--server", "ftp://127.0.0.1")]
    public async Task Bad_settings_are_refused_before_anything_listens(string message, params string[] args)
    {
        var result = await MedipCommand.Run(["console", .. args]);

        Assert.Equal(Cli.ExitCode.BadInput, result.ExitCode);
        Assert.Contains(message, result.Error);
    }
}
