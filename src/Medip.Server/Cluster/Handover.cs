using System.Diagnostics;
using Grpc.Core;
using Medip.Journal;

namespace Medip.Server;

/// <summary>An operator's request that a standby become the primary.</summary>
internal sealed class Handover(LogMember successor, EtcdLog shared)
{
    // The market stands still while the successor replays these. Reports are half a second old, so a healthy standby shows some.
    private const int LargestLag = 10_000;

    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public LogMember Successor => successor;

    public Task Done => done.Task;

    /// <exception cref="RejectedException">No standby, or not the one named, could take over at once.</exception>
    public static LogMember Choose(LogState state, string address)
    {
        var ready = state.Standbys.Where(standby => state.Continues(standby.Record) && state.Head - standby.Record <= LargestLag)
            .OrderByDescending(standby => standby.Record).ToList();
        var name = Uri.TryCreate(address, UriKind.Absolute, out var url) ? ClusterOptions.NameOf(url) : address;
        return ready.Find(standby => name.Length == 0 || standby.Name == name) ?? throw new RejectedException(
            Primitives.Reason.ConditionNotMet,
            ready.Count == 0
                ? "No standby is following, so there is nobody to hand over to."
                : $"That is no standby. Choose from: {string.Join(", ", ready.Select(standby => standby.Name))}.");
    }

    /// <summary>Once the primary has no command in hand. Whatever comes of it, its term is over.</summary>
    public async Task Carry(Term term, Action<LogState> learn)
    {
        try
        {
            var last = (await shared.Look(CancellationToken.None)).Head;
            await term.HandOver(successor, CancellationToken.None);
            for (var started = Stopwatch.StartNew(); started.Elapsed < shared.Etcd.Options.Patience;)
            {
                var state = await shared.Look(CancellationToken.None);
                learn(state);
                if (state.Head > last && state.Primary?.Name == successor.Name)
                {
                    done.SetResult();
                    return;
                }

                await Task.Delay(TimeSpan.FromMilliseconds(20));
            }
        }
        catch (Exception failure) when (failure is EtcdUnavailableException or DeposedException)
        {
            // Its lease is given up next, and a primary is then found in the usual way.
        }
        finally
        {
            // Not UNAVAILABLE, which a client would answer by asking the next primary to hand over too.
            done.TrySetException(new RpcException(new(
                StatusCode.Aborted,
                "This server has stepped down, but did not see its successor start. See 'medip cluster status'.")));
        }
    }
}
