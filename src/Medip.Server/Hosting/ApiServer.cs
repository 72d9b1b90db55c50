using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Medip.Server;

/// <summary>Serves a venue's gateways over gRPC, with reflection and health checks.</summary>
internal sealed class ApiServer : IAsyncDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(2);

    private readonly WebApplication app;
    private readonly Venue venue;

    private ApiServer(Venue venue, Listening listening, ILogger log)
    {
        this.venue = venue;
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var tls = listening.Tls();

        // Frames are parsed on the thread that received them, which saves each message a hand-over. Gateways still run apart.
        builder.WebHost.UseSockets(sockets => sockets.UnsafePreferInlineScheduling = true);
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // A stalled reader loses its own stream; Kestrel's remedy would close the whole connection.
            kestrel.Limits.MinResponseDataRate = null;
            kestrel.Limits.MaxConcurrentConnections = Limits.Connections;
            kestrel.Limits.Http2.MaxStreamsPerConnection = Limits.CallsPerConnection;
            kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(15);
            kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromSeconds(15);
            kestrel.Listen(listening.Endpoint, endpoint =>
            {
                endpoint.Protocols = HttpProtocols.Http2;
                _ = tls is null ? endpoint : endpoint.UseHttps(tls);
            });
        });

        builder.Services.AddGateways(venue, log).AddSerilog(HostLog(log)).AddRouting().AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Limits.MessageBytes;
            grpc.Interceptors.Add<Gate>();
        });
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks().AddCheck("venue", () =>
            venue.Failed.IsCompleted || venue.IsStandby ? HealthCheckResult.Unhealthy() : HealthCheckResult.Healthy());

        app = builder.Build();
        var map = typeof(GrpcEndpointRouteBuilderExtensions).GetMethods()
            .Single(method => method.IsGenericMethod && method.Name == nameof(GrpcEndpointRouteBuilderExtensions.MapGrpcService));
        foreach (var gateway in Services.Gateways)
        {
            map.MakeGenericMethod(gateway).Invoke(null, [app]);
        }

        app.MapGrpcReflectionService();
        app.MapGrpcHealthChecksService();
    }

    /// <summary>With the port that was really taken.</summary>
    public Uri Address => new(app.Urls.Single());

    /// <exception cref="IOException">The address is in use.</exception>
    public static async Task<ApiServer> Start(Venue venue, Listening listening, ILogger log)
    {
        var server = listening.Problem() is { } problem
            ? throw new ArgumentException(problem)
            : new ApiServer(venue, listening, log);
        await server.app.StartOrDispose();
        return server;
    }

    /// <summary>Ends the open streams first, since the host would otherwise wait for them.</summary>
    public async ValueTask DisposeAsync()
    {
        venue.Streams.Close(Venue.Stopping);
        using var timeout = new CancellationTokenSource(StopTimeout);
        await app.StopAsync(timeout.Token);
        await app.DisposeAsync();
    }

    // gRPC reads a request before the gate sees it, so bytes that are no message would let anyone fill the log with traces.
    private static Serilog.Core.Logger HostLog(ILogger log) => new LoggerConfiguration().MinimumLevel.Warning()

        // A standby fails its health check by design, and a real failure is logged where it happens.
        .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", Serilog.Events.LogEventLevel.Fatal)
        .Filter.ByExcluding(entry => entry.Exception is Google.Protobuf.InvalidProtocolBufferException)
        .WriteTo.Logger(log).CreateLogger();
}
