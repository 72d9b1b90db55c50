using System.Net;
using System.Net.WebSockets;
using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class SignInTests(Chromium chromium) : ConsoleTest(chromium)
{
    [Fact]
    public async Task The_key_is_only_ever_in_an_encrypted_cookie_that_scripts_and_other_sites_cannot_use()
    {
        var (page, key, received) = (await NewPage(), Venue.SecretOf("DL1"), new StringBuilder());
        page.WebSocket += (_, socket) => socket.FrameReceived += (_, frame) =>
            received.Append(Encoding.UTF8.GetString(frame.Binary ?? []));
        await page.GotoAsync("/trades");
        await page.EnterKey("medip_unknown");
        await page.GetByRole(AriaRole.Alert).Shows("The key is unknown or has been revoked.");
        await page.EnterKey("not a këy");
        await page.GetByRole(AriaRole.Alert).Shows("That is not a key");

        await page.EnterKey($" {key} ");
        await page.Locator(".user").Shows("DL1 Dealer One");

        var cookie = Assert.Single(
            await page.Context.CookiesAsync(), cookie => cookie.Name.StartsWith("medip-key", StringComparison.Ordinal));
        Assert.Equal((true, SameSiteAttribute.Strict), (cookie.HttpOnly, cookie.SameSite));
        Assert.DoesNotContain(key, Encoding.Latin1.GetString(System.Buffers.Text.Base64Url.DecodeFromChars(cookie.Value)));
        Assert.Equal("", await page.EvaluateAsync<string>("document.cookie"));
        var seen = await page.ContentAsync() + await (await page.APIRequest.GetAsync("/")).TextAsync();
        await page.CloseAsync();
        Assert.Contains("Dealer One", received.ToString());
        Assert.DoesNotContain(key, seen + received);
    }

    [Fact]
    public async Task Signing_out_ends_every_tab_and_any_copy_of_the_cookie()
    {
        var page = await SignIn("DL1");
        var (other, cookies) = (await page.Context.NewPageAsync(), await CookiesOf(page));
        await other.GotoAsync("/trades");
        await other.Card("Your trades").WaitForAsync();
        Assert.Equal(HttpStatusCode.OK, await Send(HttpMethod.Get, "/reports/file?name=trades", cookies));

        await page.Locator(".top").Press("Sign out");

        await other.GetByRole(AriaRole.Alert).Shows("You have been signed out");
        Assert.Equal(HttpStatusCode.Redirect, await Send(HttpMethod.Get, "/reports/file?name=trades", cookies));
    }

    [Fact]
    public async Task A_revoked_key_signs_its_user_out()
    {
        var page = await SignIn("DL1");
        var key = (await Venue.Operator.Admin.ListKeysAsync(new())).Keys.Single(key => key.Participant == "DL1");

        await Venue.Operator.Admin.RevokeKeyAsync(new() { KeyId = key.KeyId });

        await page.Locator(".sign-in [role=alert]").Shows("your key has been revoked");
        Assert.DoesNotContain("medip-key", await CookiesOf(page));
    }

    [Fact]
    public async Task Forms_without_their_token_and_sockets_from_other_origins_are_refused()
    {
        var page = await SignIn("DL1");
        var cookies = await CookiesOf(page);

        Assert.Equal(HttpStatusCode.BadRequest, await Send(HttpMethod.Post, "/sign-in", ""));
        Assert.Equal(HttpStatusCode.BadRequest, await Send(HttpMethod.Post, "/sign-out", cookies));
        Assert.Equal(HttpStatusCode.SwitchingProtocols, await OpenSocket(Address.GetLeftPart(UriPartial.Authority), cookies));
        Assert.Equal(HttpStatusCode.Unauthorized, await OpenSocket(Address.GetLeftPart(UriPartial.Authority), "none=1"));
        foreach (var origin in new[] { "https://elsewhere.example", "http://127.0.0.1:1", "null" })
        {
            Assert.Equal(HttpStatusCode.Forbidden, await OpenSocket(origin, cookies));
        }

        var policy = (await page.APIRequest.GetAsync("/")).Headers["content-security-policy"];
        Assert.StartsWith("default-src 'none'; script-src 'self'; style-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Theory]
    [InlineData("issuer", "Reports")]
    [InlineData("regulator", "Best prices", "Market", "Trades", "Cancellations", "Obligations", "Members", "Notices", "Reports")]
    public async Task A_reading_key_gets_its_own_screens_and_nothing_that_acts(string who, params string[] screens)
    {
        await Venue.Trade();
        var page = await SignIn(who);
        await Expect(page.Locator("nav a")).ToHaveTextAsync(screens);
        await Expect(page.Locator(".deal, .quote:enabled")).ToHaveCountAsync(0);
        foreach (var screen in screens.Except(["Best prices"]))
        {
            await page.Open(screen);
            await page.Locator("main .card").First.WaitForAsync();
            Assert.Empty((await page.Locator("main button").AllInnerTextsAsync()).Except(["Show", "Download"]));
        }

        await Expect(page.Locator(".toast")).ToHaveCountAsync(0);
        await page.GotoAsync("/imports");
        await page.Locator("main").Shows("This screen is not open to your key.");
    }

    private static async Task<string> CookiesOf(IPage page) =>
        string.Join("; ", (await page.Context.CookiesAsync()).Select(cookie => $"{cookie.Name}={cookie.Value}"));

    private async Task<HttpStatusCode> Send(HttpMethod method, string path, string cookies)
    {
        using var http =
            new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false });
        using var request = new HttpRequestMessage(method, new Uri(Address, path));
        request.Headers.TryAddWithoutValidation("Cookie", cookies);
        request.Content = method == HttpMethod.Post ? new FormUrlEncodedContent([new("key", Venue.SecretOf("DL1"))]) : null;
        using var response = await http.SendAsync(request);
        return response.StatusCode;
    }

    private async Task<HttpStatusCode> OpenSocket(string origin, string cookies)
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin);
        socket.Options.SetRequestHeader("Cookie", cookies);
        await socket.ConnectAsync(new($"ws://{Address.Authority}/_blazor"), default)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return socket.HttpStatusCode;
    }
}
