using Medip.Journal;
using Serilog;

namespace Medip.Server;

/// <summary>
/// Keeps a server in its cluster. The engine runs before its batch commits, so a primary that loses its place may hold state that
/// the log does not. It keeps none of it: each time, the venue is closed and opened again from its files, as a standby.
/// </summary>
internal sealed class ClusterHost(ClusterOptions cluster, VenueOptions options, ILogger log) : IDisposable
{
    private readonly EtcdConnection etcd = new(cluster.Etcd);
    private readonly Trouble trouble = new(log);

    /// <param name="serve">Opens a venue, awaits its <see cref="ClusterMember.Run"/>, closes it, and gives any failure.</param>
    /// <returns>The failure that stopped the server; null if it was asked to stop.</returns>
    public async Task<Exception?> Run(Func<VenueOptions, Task<Exception?>> serve, CancellationToken stop)
    {
        try
        {
            for (long? stranded = null; ;)
            {
                stop.ThrowIfCancellationRequested();
                var member = new ClusterMember(cluster, new(etcd, (await Prepare(stranded, stop)).Cluster), log);
                if (await serve(options with { Cluster = member }) is { } failure and not DeposedException)
                {
                    return failure;
                }

                stranded = member.StrandedAt;
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }

    public void Dispose() => etcd.Dispose();

    /// <summary>Makes the data directory a member's, with a snapshot from which it can go on.</summary>
    private async Task<Affiliation> Prepare(long? stranded, CancellationToken stop)
    {
        if (!DataDirectory.Exists(options.Disk, options.DataPath))
        {
            // Before anything is written, so that a mistyped path or prefix leaves nothing behind.
            await ClusterOnPrefix(stop);
        }

        using var data = DataDirectory.Lock(options.Disk, options.DataPath);
        Seed.Install(data, log);
        var isEmpty = data.Snapshots.List().Count == 0 && data.Disk.List(data.JournalPath).Count == 0;
        var affiliation = Affiliation.Of(data) ?? (isEmpty ? new(await ClusterOnPrefix(stop)) : Affiliation.New()).SaveTo(data);
        if (isEmpty || stranded is not null)
        {
            await FetchSeed(data, affiliation.Cluster, stranded ?? 0, stop);
            Seed.Install(data, log);
        }

        return affiliation;
    }

    private async Task<string> ClusterOnPrefix(CancellationToken stop)
    {
        while (true)
        {
            try
            {
                if (await EtcdLog.Find(etcd, stop) is { } id)
                {
                    return id;
                }

                await trouble.WaitOut(
                    $"{options.DataPath} holds no venue, and no cluster has been founded at {cluster.Etcd.Prefix}", stop);
            }
            catch (EtcdUnavailableException silence)
            {
                await trouble.WaitOut(silence.Message, stop);
            }
        }
    }

    private async Task FetchSeed(DataDirectory data, string id, long after, CancellationToken stop)
    {
        var (shared, peers) = (new EtcdLog(etcd, id), new Peers(cluster, id, log));
        while (true)
        {
            try
            {
                var answer = await peers.CopySnapshot((await shared.Look(stop)).Members, after, data, stop);
                if (answer.Problem is null)
                {
                    return;
                }

                trouble.Note(answer.Problem);
                await Task.Delay(ClusterOptions.Round, stop);
            }
            catch (EtcdUnavailableException silence)
            {
                await trouble.WaitOut(silence.Message, stop);
            }
        }
    }
}
