using System.Runtime.CompilerServices;
using Grpc.Core;
using Medip.Journal;
using Medip.V1;
using Serilog;

namespace Medip.Server;

/// <param name="Problem">Null if a peer gave what was asked.</param>
/// <param name="AllBeginLater">Every peer answered, and none has history that goes back so far.</param>
internal readonly record struct PeerAnswer(string? Problem, bool AllBeginLater = false);

/// <summary>Asks other members for what etcd no longer holds, the one that is furthest on first.</summary>
internal sealed class Peers(ClusterOptions options, string cluster, ILogger log)
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);

    public Task<PeerAnswer> CopyJournal(
        IEnumerable<LogMember> peers, long after, Action<JournalRecord> take, CancellationToken cancel) =>
        Ask("journal", peers.Where(peer => peer.Record > after), async (peer, name) =>
        {
            var request = new CopyJournalRequest { Cluster = cluster, After = after };
            await foreach (var record in Read(call => peer.CopyJournal(request, call), cancel))
            {
                take(new(record.Number, record.Payload.Memory, record.EngineVersion, name, 0));
            }
        }, cancel);

    public Task<PeerAnswer> CopySnapshot(
        IEnumerable<LogMember> peers, long after, DataDirectory into, CancellationToken cancel) =>
        Ask("snapshot", peers, (peer, _) =>
            Seed.Receive(into, Read(call => peer.CopySnapshot(new() { Cluster = cluster, After = after }, call), cancel), log),
            cancel);

    private async Task<PeerAnswer> Ask(
        string what, IEnumerable<LogMember> peers, Func<PeerService.PeerServiceClient, string, Task> copy,
        CancellationToken cancel)
    {
        var refusals = new List<(string Peer, Status Status)>();
        foreach (var peer in peers.OrderByDescending(peer => peer.Record))
        {
            try
            {
                using var channel = options.PeerTls.Open(new(peer.Name));
                await copy(new(channel), peer.Name);
                log.Information("Caught up from the {What} of {Peer}", what, peer.Name);
                return new(Problem: null);
            }
            catch (RpcException refusal)
            {
                cancel.ThrowIfCancellationRequested();
                refusals.Add((peer.Name, refusal.Status));
            }
        }

        if (refusals.Count > 0 && refusals.TrueForAll(refusal => refusal.Status.StatusCode == StatusCode.Unauthenticated))
        {
            throw new StorageException($"{refusals[0].Peer} refuses this server's peer key. Every member needs the same one.");
        }

        var reasons = refusals.Select(refusal =>
            $"{refusal.Peer}: {refusal.Status.DebugException?.GetBaseException().Message ?? refusal.Status.Detail}");
        return new(
            $"no member that is running can give the {what} that this one lacks. {string.Join(' ', reasons)}",
            refusals.Count > 0 && refusals.TrueForAll(refusal => refusal.Status.StatusCode == StatusCode.OutOfRange));
    }

    // A copy may take any time, but a peer that stops sending is given up.
    private async IAsyncEnumerable<T> Read<T>(
        Func<CallOptions, AsyncServerStreamingCall<T>> start, [EnumeratorCancellation] CancellationToken cancel)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var call = start(new(options.PeerKey.Headers, cancellationToken: silence.Token));
        for (silence.CancelAfter(Silence); await call.ResponseStream.MoveNext(silence.Token); silence.CancelAfter(Silence))
        {
            yield return call.ResponseStream.Current;
        }
    }
}
