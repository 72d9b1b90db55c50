using System.Collections.Concurrent;
using System.Net;
using Grpc.Core.Interceptors;
using Medip.Client;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;

namespace Medip.Screens.Tests;

/// <summary>
/// A real venue and a real console for each test. Every test also proves that no page broke the content security policy, threw,
/// or asked anything of another host, and that the console logged no error and no key.
/// </summary>
public abstract class ConsoleTest(Chromium chromium) : IAsyncLifetime
{
    protected const string BondName = "OT 3% 15Jun2035";

    private readonly List<IBrowserContext> profiles = [];
    private readonly ConcurrentQueue<string> faults = new();
    private readonly ConcurrentQueue<string> logged = new();
    private ConsoleServer? server;

    private protected TestVenue Venue { get; private set; } = null!;

    protected Uri Address { get; private set; } = new("http://127.0.0.1:0");

    /// <summary>Stands between the console and the venue, for pages opened after it is set.</summary>
    protected Interceptor? Between { get; set; }

    /// <summary>The test breaks a connection, which the browser may then complain of.</summary>
    protected bool CutsConnections { get; set; }

    public async ValueTask InitializeAsync()
    {
        // From before the day, so that no trading time counts as lost.
        Venue = await TestVenue.Start("2026-12-21T07:00:00");
        await Venue.At("09:00:00");
        await StartConsole();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        string[] found = [.. faults];
        foreach (var profile in profiles)
        {
            await profile.DisposeAsync();
        }

        await StopConsole();
        await Venue.DisposeAsync();
        Assert.True(found.Length == 0, string.Join('\n', found));
        Assert.DoesNotContain(logged, line => line.Contains("medip_", StringComparison.Ordinal));
    }

    /// <summary>On the same port as before, if it has run.</summary>
    protected async Task StartConsole()
    {
        server = await ConsoleServer.Start(Connect, new(IPAddress.Loopback, Address.Port), null, new Log(faults, logged));
        Address = server.Address;
    }

    protected async Task StopConsole()
    {
        await (server?.DisposeAsync() ?? default);
        server = null;
    }

    protected async Task<IPage> NewPage(string locale = "en-GB")
    {
        var profile = await chromium.NewProfile(Address, locale);
        profiles.Add(profile);
        profile.WebError += (_, error) => Fault(error.Error, isOfConnection: true);
        profile.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Fault(message.Text, isOfConnection: !message.Text.Contains("Content Security Policy", StringComparison.Ordinal));
            }
        };
        profile.Request += (_, request) =>
        {
            if (!Address.IsBaseOf(new(request.Url)) || request.Url.Contains("medip_", StringComparison.Ordinal))
            {
                faults.Enqueue($"A request went to {request.Url}");
            }
        };
        return await profile.NewPageAsync();
    }

    /// <summary>Signs in, and waits for live prices.</summary>
    protected async Task<IPage> SignIn(string who, string? screen = null, IPage? page = null)
    {
        page ??= await NewPage();
        await page.GotoAsync("/");
        await page.EnterKey(Venue.SecretOf(who));
        await page.Locator("#desk.live").WaitForAsync();
        await (screen is null ? Task.CompletedTask : page.Open(screen));
        return page;
    }

    private VenueConnection Connect(string key) =>
        Between is null
            ? new(Venue.Address, key)
            : new(Grpc.Net.Client.GrpcChannel.ForAddress(Venue.Address).Intercept(Between), key);

    private void Fault(string text, bool isOfConnection)
    {
        if (!(CutsConnections && isOfConnection))
        {
            faults.Enqueue($"The browser said: {text}");
        }
    }

    private sealed class Log(ConcurrentQueue<string> faults, ConcurrentQueue<string> all) : ILoggerFactory, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        void ILogger.Log<TState>(
            LogLevel level, EventId id, TState state, Exception? failure, Func<TState, Exception?, string> format)
        {
            (level >= LogLevel.Error ? faults : all).Enqueue($"The console logged: {format(state, failure)} {failure}");
        }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
