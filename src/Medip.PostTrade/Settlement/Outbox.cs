using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>
/// Hands each batch to the back office exactly once (Annex I). A batch is staged and synced, then marked as released, and
/// only then renamed into the outbox. So one with no marker has never been seen and can be written anew, and one with a
/// marker is either still staged, whole, or has left. Markers are kept apart from the outbox, which the back office
/// empties, and from the register, which may be rebuilt.
/// </summary>
internal sealed class Outbox(IDisk disk, string dataDirectory) : IOutbox
{
    private readonly string staging = Path.Combine(dataDirectory, "settlement", "staging");
    private readonly string markers = MarkersIn(dataDirectory);
    private readonly string outbox = new DataDirectory(disk, dataDirectory).OutboxPath;
    private long lastBatch;

    public static string MarkersIn(string dataDirectory) => Path.Combine(dataDirectory, "settlement", "released");

    public IReadOnlyList<string> CatchUp(Register register, CancellationToken cancel)
    {
        if (register.Batches(lastBatch) is not [.., var last] due)
        {
            return [];
        }

        var released = Release(due, cancel);
        lastBatch = last.Number;
        return released;
    }

    /// <summary>Releases those of the batches that have not left yet, in order, and returns their names.</summary>
    public IReadOnlyList<string> Release(IReadOnlyList<Batch> batches, CancellationToken cancel)
    {
        Stage(batches, cancel);
        return Send(batches);
    }

    public bool IsMarked(string batch) => disk.FileExists(Path.Combine(markers, batch));

    /// <summary>The first half of a release, which nobody outside can see.</summary>
    public void Stage(IReadOnlyList<Batch> batches, CancellationToken cancel)
    {
        EnsureFolders();
        var unmarked = batches.Where(batch => !IsMarked(batch.Name)).ToList();
        foreach (var batch in unmarked)
        {
            disk.Delete(Path.Combine(staging, batch.Name));
            BatchFolder.Write(disk, batch, staging, cancel);
        }

        if (unmarked.Count > 0)
        {
            disk.SyncTree(staging);
        }
    }

    /// <summary>The second half, for batches that were staged.</summary>
    public IReadOnlyList<string> Send(IReadOnlyList<Batch> batches)
    {
        Mark(batches.Select(batch => batch.Name));
        var leaving = batches.Select(batch => batch.Name).Intersect(disk.List(staging)).ToList();
        leaving.ForEach(name => disk.Rename(Path.Combine(staging, name), Path.Combine(outbox, name)));
        disk.SyncDirectory(outbox);
        disk.SyncDirectory(staging);
        return leaving;
    }

    /// <summary>Marks batches that left by another machine's outbox, so that they never leave by this one.</summary>
    public void Forgo(IReadOnlyList<string> batches)
    {
        if (batches.Count > 0)
        {
            EnsureFolders();
            foreach (var batch in batches)
            {
                disk.Delete(Path.Combine(staging, batch));
            }

            disk.SyncDirectory(staging);
            Mark(batches);
        }
    }

    /// <summary>Writes a batch again, byte for byte, under another folder, and returns its path.</summary>
    public static string Reproduce(IDisk disk, Batch batch, string parent, CancellationToken cancel)
    {
        disk.EnsureDirectory(parent);
        BatchFolder.Write(disk, batch, parent, cancel);
        return Path.Combine(parent, batch.Name);
    }

    private void EnsureFolders() => Array.ForEach([staging, markers, outbox], disk.EnsureDirectory);

    private void Mark(IEnumerable<string> batches)
    {
        foreach (var batch in batches.Where(batch => !IsMarked(batch)))
        {
            disk.WriteUnsynced(Path.Combine(markers, batch), []);
        }

        // Synced even if none is new: an earlier process may have died between writing a marker and syncing it.
        disk.SyncTree(markers);
    }
}
