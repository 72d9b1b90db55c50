using System.Globalization;
using System.Text;

namespace Medip.Journal;

/// <summary>The folder that holds all of a venue's state, and the lock that keeps it to one server.</summary>
internal sealed class DataDirectory(IDisk disk, string root) : IDisposable
{
    public const int FormatVersion = 1;

    private IDisposable? _lock;

    public IDisk Disk => disk;

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    public string JournalPath => Path.Combine(Root, "journal");

    public string SnapshotsPath => Path.Combine(Root, "snapshots");

    public string FactsPath => Path.Combine(Root, "facts");

    public string RegisterPath => Path.Combine(Root, "register.db");

    public string OutboxPath => Path.Combine(Root, "outbox");

    public string ReportsPath => Path.Combine(Root, "reports");

    public string FormatPath => Path.Combine(Root, "format-version");

    public string LockPath => Path.Combine(Root, "lock");

    public SnapshotStore Snapshots => new(disk, SnapshotsPath);

    public FactStore Facts => new(disk, FactsPath);

    public static bool Exists(IDisk disk, string root) => disk.FileExists(new DataDirectory(disk, root).FormatPath);

    /// <summary>Takes a data directory, creating it if need be, until this is disposed or the process dies.</summary>
    public static DataDirectory Lock(IDisk disk, string root)
    {
        var data = new DataDirectory(disk, root);
        var isNew = !Exists(disk, root) && !data.HoldsHistory();
        if (!isNew)
        {
            data.CheckFormat();
        }

        disk.EnsureDirectory(data.Root);
        data._lock = disk.TryLock(data.LockPath) ?? throw new StorageException(
            $"{data.Root} is in use by another Medip process. Stop that one first, or choose another data directory.");
        try
        {
            data.Tidy();
            if (isNew)
            {
                data.WriteFormat();
            }

            return data;
        }
        catch
        {
            data.Dispose();
            throw;
        }
    }

    /// <summary>Opens a data directory for a reader, whether or not a server has it. Takes no lock and changes nothing.</summary>
    public static DataDirectory Read(IDisk disk, string root)
    {
        var data = new DataDirectory(disk, root);
        data.CheckFormat();
        return data;
    }

    /// <summary>The last step in making a data directory: without this file it is not one.</summary>
    public void WriteFormat() => disk.WriteAtomically(FormatPath, Encoding.ASCII.GetBytes($"{FormatVersion}\n"));

    public void Dispose() => _lock?.Dispose();

    private bool HoldsHistory() => new[] { JournalPath, SnapshotsPath, FactsPath }.Any(folder => disk.List(folder).Count > 0);

    private void CheckFormat()
    {
        if (!disk.FileExists(FormatPath))
        {
            throw new StorageException(HoldsHistory()
                ? $"{FormatPath} is missing, so {Root} is an unfinished copy of a data directory. Use a complete one."
                : $"{Root} is not a Medip data directory. Check the path, or make one with 'medip init'.");
        }

        using var text = new StreamReader(new MemoryStream(disk.ReadAllBytes(FormatPath)));
        if (!int.TryParse(text.ReadToEnd(), CultureInfo.InvariantCulture, out var version) || version < 1)
        {
            throw new DamagedFileException(FormatPath, 0, $"it should hold a version number, such as {FormatVersion}");
        }

        if (version > FormatVersion)
        {
            throw StorageException.LaterFormat(Root, version, FormatVersion);
        }
    }

    private void Tidy()
    {
        foreach (var folder in new[] { JournalPath, SnapshotsPath, FactsPath, OutboxPath, ReportsPath })
        {
            disk.CreateDirectory(folder);
        }

        disk.SyncDirectory(Root);
        foreach (var folder in new[] { SnapshotsPath, FactsPath })
        {
            // The last server may have died between naming a file and syncing the name, and we are about to rely on it.
            disk.DeleteTemporaries(folder);
            disk.SyncDirectory(folder);
        }
    }
}
