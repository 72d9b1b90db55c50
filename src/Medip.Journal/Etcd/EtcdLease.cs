using System.Diagnostics;
using Etcdserverpb;
using Grpc.Core;

namespace Medip.Journal;

/// <summary>
/// A member's sign of life: when it runs out, etcd deletes the member's keys. It only says when another may take over.
/// What keeps a late primary from writing is the epoch (see <see cref="Term"/>).
/// </summary>
internal sealed class EtcdLease(EtcdConnection etcd)
{
    private long _id;
    private long _renewed;

    /// <summary>0 while there is none. One that ran out is replaced under a new id.</summary>
    public long Id => Volatile.Read(ref _id);

    public TimeSpan SinceRenewal => Stopwatch.GetElapsedTime(Volatile.Read(ref _renewed));

    /// <summary>
    /// Whether that lease cannot have run out yet. The time is read first, since a new lease's renewal is noted after its id.
    /// </summary>
    public bool IsSurelyRunning(long id) => SinceRenewal < etcd.Options.Lease && Id == id;

    /// <summary>Renews the lease, or takes a new one. For one caller at a time.</summary>
    public async Task Renew(CancellationToken cancel)
    {
        // From before the request, since this process may be paused while the answer is on its way.
        var asked = Stopwatch.GetTimestamp();

        // A short wait leaves time to try a second node before the lease runs out.
        if (Id == 0 || !await etcd.Call(KeepAlive, etcd.Options.Lease / 3, cancel))
        {
            Volatile.Write(ref _id, 0);
            var request = new LeaseGrantRequest { TTL = (long)etcd.Options.Lease.TotalSeconds };
            var granted = await etcd.Call(
                (node, call) => new Lease.LeaseClient(node).LeaseGrantAsync(request, call).ResponseAsync,
                etcd.Options.Attempt, cancel);
            Volatile.Write(ref _id, granted.ID);
        }

        Volatile.Write(ref _renewed, asked);
    }

    /// <summary>Ends it now, so that nobody has to wait for it.</summary>
    public async Task GiveUp()
    {
        try
        {
            if (Interlocked.Exchange(ref _id, 0) is not 0 and var id)
            {
                await etcd.Call(
                    (node, call) => new Lease.LeaseClient(node).LeaseRevokeAsync(new() { ID = id }, call).ResponseAsync,
                    etcd.Options.Attempt, CancellationToken.None);
            }
        }
        catch (EtcdUnavailableException)
        {
            // It runs out by itself.
        }
    }

    private async Task<bool> KeepAlive(ChannelBase node, CallOptions options)
    {
        using var call = new Lease.LeaseClient(node).LeaseKeepAlive(options);
        await call.RequestStream.WriteAsync(new() { ID = Id }, CancellationToken.None);
        await call.RequestStream.CompleteAsync();
        var alive = false;
        await foreach (var answer in call.ResponseStream.ReadAllAsync())
        {
            alive = answer.TTL > 0;
        }

        return alive;
    }
}
