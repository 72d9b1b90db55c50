using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Medip.Cli.Tests.Library;

/// <summary>
/// A server that answers every call UNAVAILABLE and counts them. Naming a primary, it is what a client sees of a standby.
/// </summary>
internal sealed class Refuser : IAsyncDisposable
{
    private readonly WebApplication app;
    private int calls;

    private Refuser(Uri? primary)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(
                kestrel => kestrel.Listen(IPAddress.Loopback, 0, endpoint => endpoint.Protocols = HttpProtocols.Http2));
        app = builder.Build();
        app.Run(context =>
        {
            Interlocked.Increment(ref calls);
            context.Response.ContentType = "application/grpc";
            context.Response.Headers["grpc-status"] = "14";
            context.Response.Headers["medip-primary"] = primary?.ToString();
            return Task.CompletedTask;
        });
    }

    public Uri Address => new(app.Urls.Single());

    public int Calls => calls;

    public static async Task<Refuser> Start(Uri? primary = null)
    {
        var refuser = new Refuser(primary);
        await refuser.app.StartAsync();
        return refuser;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
