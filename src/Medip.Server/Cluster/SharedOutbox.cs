using System.Collections.Immutable;
using System.Diagnostics;
using Medip.Journal;
using Medip.PostTrade;

namespace Medip.Server;

/// <summary>
/// Lets each settlement batch out of one member's outbox only (Annex I). The primary stages the batch, takes it in etcd, releases
/// it, and confirms that. A batch that nobody took is left to the next primary; one that was taken leaves by its taker alone,
/// at once or when that member is back. The others mark it when they see it confirmed.
/// </summary>
internal sealed class SharedOutbox(ClusterMember member, Outbox outbox) : IOutbox
{
    private const string Folder = "batches";
    private const string Taken = "taken ";
    private const string Released = "released ";

    private List<Batch> waiting = [];
    private long lastBatch;
    private long lastLook;
    private volatile ImmutableList<(string Batch, string Member)> takenByOthers = [];

    /// <summary>Taken and not confirmed by a member that is no longer running.</summary>
    public IEnumerable<(string Batch, string Member)> InDoubt(LogState state) =>
        takenByOthers.Where(taken => state.Members.All(running => running.Name != taken.Member));

    /// <summary>Makes a batch that is in doubt this member's to release. False if it is not in doubt.</summary>
    public async Task<bool> TakeOver(string batch, CancellationToken cancel)
    {
        var (name, state) = ($"{Folder}/{batch}", await member.Log.Look(cancel));
        var inDoubt = InDoubt(state).FirstOrDefault(taken => taken.Batch == batch);
        if (inDoubt.Member is null || await member.Log.ReadNote(name, cancel) != Taken + inDoubt.Member)
        {
            return false;
        }

        await member.Log.WriteNote(name, Taken + member.Name, cancel);
        return true;
    }

    public IReadOnlyList<string> CatchUp(Register register, CancellationToken cancel)
    {
        var fresh = register.Batches(lastBatch);
        waiting.AddRange(fresh);
        lastBatch = fresh is [.., var last] ? last.Number : lastBatch;
        var released = new List<string>();
        if (waiting.Count > 0 && member.IsEnrolled
            && (fresh.Count > 0 || Stopwatch.GetElapsedTime(lastLook) > ClusterOptions.Round / 2))
        {
            try
            {
                Settle(released, cancel).GetAwaiter().GetResult();
            }
            catch (EtcdUnavailableException)
            {
                // The member's next round asks again.
            }

            lastLook = Stopwatch.GetTimestamp();
        }

        return released;
    }

    private async Task Settle(List<string> released, CancellationToken cancel)
    {
        var notes = await member.Log.ReadNotes(Folder, waiting.Select(batch => batch.Name).Min(StringComparer.Ordinal)!, cancel);
        var gone = waiting.Where(batch =>
            notes.GetValueOrDefault(batch.Name)?.StartsWith(Released, StringComparison.Ordinal) == true).ToList();
        outbox.Forgo([.. gone.Select(batch => batch.Name)]);

        // These left before there was a cluster.
        var earlier = waiting.Where(batch => !notes.ContainsKey(batch.Name) && outbox.IsMarked(batch.Name)).ToList();
        released.AddRange(earlier.Count > 0 ? outbox.Send(earlier) : []);

        waiting = [.. waiting.Except(gone).Except(earlier)];
        takenByOthers =
        [
            .. from batch in waiting
               let note = notes.GetValueOrDefault(batch.Name)
               where note is not null && note != Taken + member.Name
               select (batch.Name, note[Taken.Length..]),
        ];
        foreach (var batch in waiting.ToList())
        {
            var (note, term) = (notes.GetValueOrDefault(batch.Name), member.Term);
            if (note is null ? term is null : note != Taken + member.Name)
            {
                continue;
            }

            // Writing the files is the slow part. Done first, it leaves only a rename between taking a batch and releasing it.
            outbox.Stage([batch], cancel);
            if (note is null && !await term!.AddNote($"{Folder}/{batch.Name}", Taken + member.Name, cancel))
            {
                return;
            }

            released.AddRange(outbox.Send([batch]));
            await member.Log.WriteNote($"{Folder}/{batch.Name}", Released + member.Name, CancellationToken.None);
            waiting.Remove(batch);
        }
    }
}
