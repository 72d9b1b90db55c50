namespace Medip.Journal;

/// <summary>The usual sequences of disk operations, each with its syncs in the right order.</summary>
internal static class DiskExtensions
{
    /// <summary>Ends the name of a file or folder that is still being written.</summary>
    public const string TemporarySuffix = ".tmp";

    /// <summary>Creates a folder and its missing parents, durably.</summary>
    public static void EnsureDirectory(this IDisk disk, string path)
    {
        var parent = ParentOf(path);
        if (!disk.DirectoryExists(parent))
        {
            disk.EnsureDirectory(parent);
        }

        // Synced even if it was there: whoever created it may have died before the sync.
        disk.CreateDirectory(path);
        disk.SyncDirectory(parent);
    }

    /// <summary>Writes a file durably. A crash leaves the old file or the new one, never a part of either.</summary>
    public static void WriteAtomically(this IDisk disk, string path, ReadOnlyMemory<byte> content) =>
        disk.WriteAtomically(path, file => file.Write(0, content.Span));

    /// <inheritdoc cref="WriteAtomically(IDisk, string, ReadOnlyMemory{byte})"/>
    public static void WriteAtomically(this IDisk disk, string path, Action<IDiskFile> write)
    {
        var temporary = path + TemporarySuffix;
        using (var file = disk.Create(temporary))
        {
            write(file);
            file.Sync();
        }

        disk.Rename(temporary, path);
        disk.SyncDirectory(ParentOf(path));
    }

    /// <summary>Writes a file with no sync, for a folder that <see cref="IDisk.SyncTree"/> will make durable.</summary>
    public static void WriteUnsynced(this IDisk disk, string path, ReadOnlySpan<byte> content)
    {
        using var file = disk.Create(path);
        file.Write(0, content);
    }

    public static byte[] ReadAllBytes(this IDisk disk, string path)
    {
        using var file = disk.OpenRead(path);
        var bytes = new byte[file.Length];
        Array.Resize(ref bytes, file.Read(0, bytes));
        return bytes;
    }

    /// <summary>Copies the first bytes of a file into another, with no sync.</summary>
    public static void CopyTo(this IDiskFile source, IDiskFile target, long length)
    {
        var buffer = new byte[Math.Min(length, 64 * 1024)];
        for (long offset = 0; offset < length; offset += buffer.Length)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - offset));
            if (source.Read(offset, piece) < piece.Length)
            {
                throw new EndOfStreamException("A file became shorter while it was being copied.");
            }

            target.Write(offset, piece);
        }
    }

    /// <summary>Deletes what interrupted writes left in a folder.</summary>
    public static void DeleteTemporaries(this IDisk disk, string folder)
    {
        foreach (var name in disk.List(folder).Where(IsTemporary))
        {
            disk.Delete(Path.Combine(folder, name));
        }
    }

    public static bool IsTemporary(string name) => name.EndsWith(TemporarySuffix, StringComparison.Ordinal);

    private static string ParentOf(string path) =>
        Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))) ?? path;
}
