using System.Globalization;
using System.Text.RegularExpressions;
using Medip.Journal;
using Medip.PostTrade;
using Serilog;

namespace Medip.Server;

/// <summary>
/// What a member starts from when it cannot go on from its own journal: a peer's newest snapshot, the facts that it covers, the
/// markers of the batches that have left, and the peer's journal, which is also the audit trail (Annex N). It is checked in a
/// folder of its own before it replaces anything.
/// </summary>
internal static partial class Seed
{
    private const string Folder = "seed";

    /// <summary>
    /// The files of a seed, with the length to send of one that is growing. Null if there is no snapshot after the record.
    /// </summary>
    public static IEnumerable<(string Path, long? Length)>? FilesOf(DataDirectory data, long after, ILogger log)
    {
        if (data.Snapshots.Newest(log) is not { } snapshot || snapshot.Last <= after)
        {
            return null;
        }

        // The snapshot goes first: newer ones will push it out, while the rest stays for ever.
        var lastFact = Archive.Read(snapshot).Events.LastFact;
        var markers = Outbox.MarkersIn(data.Root);
        var journal = new JournalFolder(data.Disk, data.JournalPath);
        var segments = journal.Segments();
        string[] whole =
        [
            snapshot.Path,
            .. data.Facts.List().Where(file => file.Last <= lastFact).Select(file => file.Path),
            .. data.Disk.List(markers).Select(name => Path.Combine(markers, name)),
            .. segments.SkipLast(1).Select(journal.PathOf),
        ];
        using var newest = new JournalReader(data.Disk, data.JournalPath, segments[^1]);
        newest.ReadToEnd();
        return [.. whole.Select(path => (path, (long?)null)), (newest.Extents[0].File, newest.Extents[0].End)];
    }

    /// <summary>Leaves a whole and durable seed in the data directory, for <see cref="Install"/>.</summary>
    public static async Task Receive(DataDirectory data, IAsyncEnumerable<V1.CopySnapshotResponse> pieces, ILogger log)
    {
        var (disk, seed) =
            (data.Disk, new DataDirectory(data.Disk, Path.Combine(data.Root, Folder + DiskExtensions.TemporarySuffix)));
        disk.Delete(seed.Root);
        Array.ForEach([seed.JournalPath, seed.SnapshotsPath, seed.FactsPath, Outbox.MarkersIn(seed.Root)], disk.EnsureDirectory);
        var (path, file) = ("", default(IDiskFile));
        try
        {
            await foreach (var piece in pieces)
            {
                if (file is null || piece.Path != path)
                {
                    path = SeedFile().IsMatch(piece.Path)
                        ? piece.Path
                        : throw new StorageException("A peer sent a file that is no part of a snapshot.");
                    file?.Dispose();
                    file = disk.Create(Path.Combine(seed.Root, path));
                }

                file.Write(file.Length, piece.Content.Span);
            }
        }
        finally
        {
            file?.Dispose();
        }

        seed.Facts.Verify();
        if (seed.Snapshots.Newest(log) is not { } snapshot
            || JournalReader.Verify(disk, seed.JournalPath).LastRecord < snapshot.Last)
        {
            throw new StorageException("A peer sent no sound snapshot that its journal reaches.");
        }

        disk.SyncTree(seed.Root);
        disk.Rename(seed.Root, Path.Combine(data.Root, Folder));
        disk.SyncDirectory(data.Root);
    }

    /// <summary>
    /// Puts a received seed in place, if there is one, and keeps what it replaces. After a crash it goes on where it was.
    /// </summary>
    public static void Install(DataDirectory data, ILogger log)
    {
        var (disk, seed) = (data.Disk, new DataDirectory(data.Disk, Path.Combine(data.Root, Folder)));
        if (!disk.DirectoryExists(seed.Root))
        {
            return;
        }

        var aside = Path.Combine(
            data.Root, "set-aside", DateTime.UtcNow.ToString("yyyyMMdd'T'HHmmssfff'Z'", CultureInfo.InvariantCulture));
        foreach (var folder in new[] { seed.JournalPath, seed.SnapshotsPath, seed.FactsPath }.Where(disk.DirectoryExists))
        {
            var own = Path.Combine(data.Root, Path.GetFileName(folder));
            if (disk.List(own).Count > 0)
            {
                disk.EnsureDirectory(aside);
                disk.Rename(own, Path.Combine(aside, Path.GetFileName(folder)));
                disk.SyncDirectory(aside);
                log.Warning("{Folder} is replaced by a peer's, and kept in {Aside}", own, aside);
            }

            disk.Delete(own);
            disk.Rename(folder, own);
            disk.SyncDirectory(data.Root);
        }

        new Outbox(disk, data.Root).Forgo(
            [.. disk.List(Outbox.MarkersIn(seed.Root)).Except(disk.List(Outbox.MarkersIn(data.Root)))]);
        disk.Delete(seed.Root);
        disk.SyncDirectory(data.Root);
    }

    [GeneratedRegex(
        @"\A(journal/segment-[0-9]+\.log|snapshots/[0-9]+\.snapshot|facts/[0-9]+-[0-9]+\.facts|settlement/released/[0-9-]+)\z")]
    private static partial Regex SeedFile();
}
