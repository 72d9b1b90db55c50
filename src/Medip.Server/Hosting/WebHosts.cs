using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;

namespace Medip.Server;

internal static class WebHosts
{
    /// <exception cref="IOException">The address is in use.</exception>
    public static async Task StartOrDispose(this WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }
}

/// <summary>Keeps a host from acting on signals: the program that starts a server decides what one means.</summary>
internal sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
