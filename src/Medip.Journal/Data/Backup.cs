namespace Medip.Journal;

/// <summary>Copies a data directory, even while its server runs, into one that a server can start from.</summary>
internal static class Backup
{
    private const int Attempts = 10;

    /// <summary>Makes the copy durable, reads it back, and returns what its journal holds.</summary>
    public static JournalSummary Copy(IDisk disk, string from, string to)
    {
        using var source = DataDirectory.Read(disk, from);
        using var target = new DataDirectory(disk, to);
        RequireEmptyAndApart(source, target);
        disk.EnsureDirectory(target.JournalPath);

        // The reverse of the order in which a server writes them, so that each part finds in the next all that it relies on.
        var snapshots = new Mirror(disk, source.SnapshotsPath, target.SnapshotsPath);
        Repeat(source, () => !snapshots.Update());
        source.Facts.Verify();
        new Mirror(disk, source.FactsPath, target.FactsPath).Update();
        CopyJournalAndItsEffects(source, target);
        disk.SyncTree(target.Root);

        var summary = Verify(target);
        target.WriteFormat();
        return summary;
    }

    /// <summary>
    /// An outbox older than the journal would make a restored venue emit a batch again, and a newer one would make it skip a
    /// batch for a day that it has yet to close. So the journal is copied between two passes that find the rest unchanged.
    /// </summary>
    private static void CopyJournalAndItsEffects(DataDirectory source, DataDirectory target)
    {
        string[] handledApart = [source.JournalPath, source.SnapshotsPath, source.FactsPath, source.FormatPath, source.LockPath];
        var rest = new Mirror(source.Disk, source.Root, target.Root)
        {
            // The register, with the files that SQLite keeps beside it, is rebuilt at the first start.
            Skips = path => handledApart.Contains(path) || path.StartsWith(source.RegisterPath, StringComparison.Ordinal),
        };
        rest.Update();
        long? nextRecord = null;
        Repeat(source, () =>
        {
            nextRecord = CopyJournal(source, target, nextRecord);
            return !rest.Update();
        });
    }

    private static long? CopyJournal(DataDirectory source, DataDirectory target, long? from)
    {
        using var reader = new JournalReader(source.Disk, source.JournalPath, from);
        reader.ReadToEnd();
        if (reader.Extents is not [.., var last])
        {
            return null;
        }

        var folder = new JournalFolder(target.Disk, target.JournalPath);
        foreach (var extent in reader.Extents)
        {
            extent.CopyTo(folder);
        }

        folder.NoteNewest(last.Header.FirstRecord);
        return last.NextRecord;
    }

    private static JournalSummary Verify(DataDirectory copy)
    {
        copy.Facts.Verify();
        var covered = copy.Snapshots.Newest(Serilog.Core.Logger.None)?.Last ?? 0;
        using var replay = new JournalReader(copy.Disk, copy.JournalPath, covered + 1);
        replay.ReadToEnd();
        return JournalReader.Verify(copy.Disk, copy.JournalPath);
    }

    private static void Repeat(DataDirectory source, Func<bool> succeeds)
    {
        if (!Enumerable.Range(0, Attempts).Any(_ => succeeds()))
        {
            throw new StorageException(
                $"Files in {source.Root} kept changing, as they do at the close. Run the backup again, into an empty folder.");
        }
    }

    private static void RequireEmptyAndApart(DataDirectory source, DataDirectory target)
    {
        var separator = Path.DirectorySeparatorChar;
        if ((target.Root + separator).StartsWith(source.Root + separator, StringComparison.Ordinal))
        {
            throw new StorageException($"{target.Root} is within the data directory. Choose a folder outside {source.Root}.");
        }

        if (target.Disk.FileExists(target.Root) || target.Disk.List(target.Root).Count > 0)
        {
            throw new StorageException($"{target.Root} is not an empty folder. A backup overwrites nothing: choose a new one.");
        }
    }
}
