using System.Net;
using Medip.Screens.Frame;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Medip.Screens;

/// <summary>Serves the web console. It has no key of its own: each page calls the venue with the key of its user.</summary>
internal sealed class ConsoleServer : IAsyncDisposable
{
    private const int MostConnections = 2000;
    private const int LargestRequestBytes = 64 << 10;
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    // A page that has lost its browser still holds two of its participant's streams.
    private static readonly TimeSpan KeepLostPages = TimeSpan.FromSeconds(30);

    private readonly WebApplication app;

    private ConsoleServer(VenueLine venue, IPEndPoint endpoint, HttpsConnectionAdapterOptions? tls, ILoggerFactory log)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = kestrel.Limits.MaxConcurrentUpgradedConnections = MostConnections;
            kestrel.Limits.MaxRequestBodySize = LargestRequestBytes;
            kestrel.Listen(endpoint, listen => _ = tls is null ? listen : listen.UseHttps(tls));
        });

        builder.Services.AddSingleton(log).AddSingleton(venue).AddSingleton<IHostLifetime, Unsignalled>();
        builder.Services.AddRouting().AddSignIn(endpoint.Port).AddScoped<Desk>().AddScoped<Prompts>();
        builder.Services.AddRazorComponents()
            .AddInteractiveServerComponents(circuit => circuit.DisconnectedCircuitRetentionPeriod = KeepLostPages);

        app = builder.Build();
        app.Use(BrowserGuard.Run).UseRouting().UseAuthentication().Use(SignInEndpoints.Require).UseAntiforgery();
        app.MapAssets();
        app.MapSignIn();
        app.MapReportFiles();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(circuit =>
        {
            circuit.ContentSecurityFrameAncestorsPolicy = null;
            circuit.DisableWebSocketCompression = true;
        });
    }

    /// <summary>With the port that was really taken.</summary>
    public Uri Address => new(app.Urls.Single());

    /// <exception cref="IOException">The address is in use.</exception>
    public static async Task<ConsoleServer> Start(
        VenueLine venue, IPEndPoint endpoint, HttpsConnectionAdapterOptions? tls, ILoggerFactory log)
    {
        var server = new ConsoleServer(venue, endpoint, tls, log);
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch
        {
            await server.app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var timeout = new CancellationTokenSource(StopTimeout);
        await app.StopAsync(timeout.Token);
        await app.DisposeAsync();
    }

    // Leaves Ctrl+C to the command that hosts the console.
    private sealed class Unsignalled : IHostLifetime
    {
        Task IHostLifetime.WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        Task IHostLifetime.StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
