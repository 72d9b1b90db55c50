using System.Net;
using Medip.Engine;
using Medip.Journal;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Prometheus;

namespace Medip.Server;

/// <summary>
/// Metrics, liveness and readiness over plain HTTP, on a port of their own since the API's speaks HTTP/2 only. It starts
/// before the venue, so that a long recovery is seen to be alive.
/// </summary>
internal sealed class MonitorServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private volatile Venue? venue;

    private MonitorServer(IPEndPoint endpoint)
    {
        Gauge("medip_ready", "1 when this server takes commands.", _ => Readiness() == "ready" ? 1 : 0);
        Gauge("medip_trading", "1 in the preliminary and open phases.", open => open.View.Phase >= Phase.Preliminary ? 1 : 0);
        Gauge("medip_ring_depth", "Work waiting in the ring or in hand.", open => open.RingDepth);
        Gauge("medip_streams", "Open streams of every kind.", open => open.Streams.All.Count);
        Gauge("medip_sessions", "Open makers' sessions.",
            open => open.Streams.All.Count(stream => stream.Method == Gate.SessionMethod));
        Gauge("medip_register_lag", "Durable facts that the register has yet to store.", open => open.PostTrade.Lag);
        Gauge("medip_outbox_lag", "Durable facts that the outbox and the reports have yet to take in.",
            open => open.PostTrade.FilingLag);
        Gauge("medip_disk_free_bytes", "Room left for the data directory.",
            open => new DriveInfo(open.Data.Root).AvailableFreeSpace);
        Gauge("medip_standby", "1 in a cluster when this server is not the primary.", open => open.IsStandby ? 1 : 0);
        Gauge("medip_standby_lag", "Committed records that this member's disk lacks.", open => open.Options.Cluster?.Lag ?? 0);
        Gauge("medip_cluster_alerts", "The cluster's alerts in force.", open => open.Options.Cluster?.LastAlerts.Count() ?? 0);
        Gauge("medip_etcd_used_ratio", "The share of etcd's quota in use.", open => open.Options.Cluster?.Pressure.Share ?? 0);

        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = 100;
            kestrel.Listen(endpoint);
        });
        builder.Services.AddRouting().AddSingleton<IHostLifetime, NoSignals>();
        app = builder.Build();
        app.MapMetrics("/metrics", Metrics.Registry);
        app.MapGet("/live", context => Answer(context, Readiness() == "failed" ? "failed" : "live", good: "live"));
        app.MapGet("/ready", context => Answer(context, Readiness(), good: "ready"));
    }

    public VenueMetrics Metrics { get; } = new();

    public Uri Address => new(app.Urls.Single());

    /// <summary>The venue that is being served, or null while there is none.</summary>
    public Venue? Venue
    {
        get => venue;
        set => venue = value;
    }

    /// <exception cref="IOException">The address is in use.</exception>
    public static async Task<MonitorServer> Start(IPEndPoint endpoint)
    {
        var server = new MonitorServer(endpoint);
        await server.app.StartOrDispose();
        return server;
    }

    /// <summary>A figure that is read from the venue at each scrape, and is 0 while there is none.</summary>
    public void Gauge(string name, string help, Func<Venue, double> read)
    {
        var gauge = Metrics.Factory.CreateGauge(name, help);
        Metrics.Registry.AddBeforeCollectCallback(() => gauge.Set(venue is { } open ? read(open) : 0));
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private static Task Answer(HttpContext context, string state, string good)
    {
        context.Response.StatusCode = state == good ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return context.Response.WriteAsync(state + "\n");
    }

    private string Readiness() => venue switch
    {
        null => "starting",

        // It is about to open again as a standby, and must not be restarted for that.
        { Failed: { IsCompleted: true, Result: DeposedException } } => "standby",
        { Failed.IsCompleted: true } => "failed",
        { IsStandby: true } => "standby",
        _ => "ready",
    };
}
