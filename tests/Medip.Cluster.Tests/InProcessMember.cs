using Medip.Server;
using Serilog.Core;

namespace Medip.Cluster.Tests;

/// <summary>A member in this process, for a test that must move its clock or hold its disk. Its etcd and gRPC are real.</summary>
internal sealed class InProcessMember : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly ClusterHost host;
    private readonly Task<Exception?> running;
    private volatile Opening? opening;

    public InProcessMember(ClusterOptions cluster, VenueOptions options)
    {
        host = new(cluster, options, Log.Logger);
        running = Task.Run(() => host.Run(Serve, stop.Token));
    }

    public VenueLog Log { get; } = new();

    public Venue Venue => opening!.Venue;

    public Uri Address => opening!.Address;

    public ClusterMember Member => Venue.Options.Cluster!;

    public Task Leads() => Until.True("the member to lead", () => opening is not null && Member.IsPrimary);

    public async Task Stop()
    {
        await stop.CancelAsync();
        Assert.Null(await running.WaitAsync(Until.Patience));
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        host.Dispose();
        stop.Dispose();
    }

    private async Task<Exception?> Serve(VenueOptions options)
    {
        var venue = new Venue(options, Log.Logger);
        using (venue)
        {
            await using var server = await ApiServer.Start(venue, Listening.FreeLoopbackPort, Logger.None);
            opening = new(venue, server.Address);
            await options.Cluster!.Run(venue, server.Address, stop.Token);
        }

        return venue.Failed.IsCompleted ? await venue.Failed : null;
    }

    private sealed record Opening(Venue Venue, Uri Address);
}
