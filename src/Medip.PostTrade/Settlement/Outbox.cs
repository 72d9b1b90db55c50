using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>
/// Hands each batch to the back office exactly once (Annex I). A batch is staged and synced, then marked as released, and
/// only then renamed into the outbox. So one with no marker has never been seen and can be written anew, and one with a
/// marker is either still staged, whole, or has left. Markers are kept apart from the outbox, which the back office
/// empties, and from the register, which may be rebuilt.
/// </summary>
internal sealed class Outbox(IDisk disk, string dataDirectory)
{
    private readonly string staging = Path.Combine(dataDirectory, "settlement", "staging");
    private readonly string markers = Path.Combine(dataDirectory, "settlement", "released");
    private readonly string outbox = new DataDirectory(disk, dataDirectory).OutboxPath;

    /// <summary>Releases those of the batches that have not left yet, in order, and returns their names.</summary>
    public IReadOnlyList<string> Release(IReadOnlyList<Batch> batches, CancellationToken cancel)
    {
        disk.EnsureDirectory(staging);
        disk.EnsureDirectory(markers);
        disk.EnsureDirectory(outbox);

        var unmarked = batches.Where(batch => !disk.FileExists(Path.Combine(markers, batch.Name))).ToList();
        if (unmarked.Count > 0)
        {
            Stage(unmarked, cancel);
            unmarked.ForEach(batch => disk.WriteUnsynced(Path.Combine(markers, batch.Name), []));
        }

        // Synced even if none is new: an earlier process may have died between writing a marker and syncing it.
        disk.SyncTree(markers);

        var leaving = batches.Select(batch => batch.Name).Intersect(disk.List(staging)).ToList();
        leaving.ForEach(name => disk.Rename(Path.Combine(staging, name), Path.Combine(outbox, name)));
        disk.SyncDirectory(outbox);
        disk.SyncDirectory(staging);
        return leaving;
    }

    /// <summary>Writes a batch again, byte for byte, under another folder, and returns its path.</summary>
    public static string Reproduce(IDisk disk, Batch batch, string parent, CancellationToken cancel)
    {
        disk.EnsureDirectory(parent);
        BatchFolder.Write(disk, batch, parent, cancel);
        return Path.Combine(parent, batch.Name);
    }

    private void Stage(List<Batch> batches, CancellationToken cancel)
    {
        foreach (var batch in batches)
        {
            disk.Delete(Path.Combine(staging, batch.Name));
            BatchFolder.Write(disk, batch, staging, cancel);
        }

        disk.SyncTree(staging);
    }
}
