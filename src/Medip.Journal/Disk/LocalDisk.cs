namespace Medip.Journal;

/// <summary>The machine's own file system. What it creates, only the owner can read.</summary>
internal sealed class LocalDisk : IDisk
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    private LocalDisk()
    {
    }

    public static LocalDisk Instance { get; } = new();

    public IDiskFile Create(string path) => new LocalFile(Open(path, FileMode.Create, FileAccess.ReadWrite, Shared));

    public IDiskFile OpenRead(string path) => new LocalFile(Open(path, FileMode.Open, FileAccess.Read, Shared));

    public void CreateDirectory(string path) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute);

    public void SyncDirectory(string path)
    {
        // .NET cannot open a folder on Windows, where we rely on the log that NTFS keeps of names.
        if (!OperatingSystem.IsWindows())
        {
            using var folder = Libc.OpenDirectory(path);
            Libc.Sync(folder, path);
        }
    }

    public void SyncTree(string path)
    {
        if (OperatingSystem.IsLinux())
        {
            using var folder = Libc.OpenDirectory(path);
            Libc.SyncFileSystem(folder, path);
            return;
        }

        foreach (var child in Directory.EnumerateDirectories(path))
        {
            SyncTree(child);
        }

        foreach (var child in Directory.EnumerateFiles(path))
        {
            using var file = new LocalFile(Open(child, FileMode.Open, FileAccess.ReadWrite, Shared));
            file.Sync();
        }

        SyncDirectory(path);
    }

    public void Rename(string from, string to)
    {
        if (Directory.Exists(from))
        {
            Directory.Move(from, to);
        }
        else
        {
            File.Move(from, to, overwrite: true);
        }
    }

    public void Delete(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    public IReadOnlyList<string> List(string path)
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(path).Select(p => Path.GetFileName(p)).Order(StringComparer.Ordinal)];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    public bool FileExists(string path) => File.Exists(path);

    public bool DirectoryExists(string path) => Directory.Exists(path);

    public IDisposable? TryLock(string path)
    {
        FileStream? stream = null;
        try
        {
            stream = Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

            // On Unix .NET's own lock is best effort, and an environment variable turns it off.
            if (OperatingSystem.IsWindows() || Libc.TryLock(stream.SafeFileHandle, path))
            {
                (var held, stream) = (stream, null);
                return held;
            }

            return null;
        }
        catch (IOException error) when (error.HResult == WindowsSharingViolation || Libc.IsLockConflict(error))
        {
            return null;
        }
        finally
        {
            stream?.Dispose();
        }
    }

    private static FileStream Open(string path, FileMode mode, FileAccess access, FileShare share)
    {
        var options = new FileStreamOptions { Mode = mode, Access = access, Share = share, BufferSize = 0 };
        if (mode != FileMode.Open && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        return new FileStream(path, options);
    }
}
