using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Medip.Journal;

/// <summary>The Unix calls that we make ourselves, because .NET lacks them or, as with fsync, ignores their failure.</summary>
internal static partial class Libc
{
    private const int MacFullSync = 51;
    private const int LockExclusiveWithoutWaiting = 2 | 4;

    private static int ReadOnlyCloseOnExec => OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;

    private static int WouldBlock => OperatingSystem.IsMacOS() ? 35 : 11;

    public static SafeFileHandle OpenDirectory(string path) =>
        new(Checked(Open(path, ReadOnlyCloseOnExec), "open", path), ownsHandle: true);

    /// <summary>Syncs bytes and length but not times, which spares a write of the inode.</summary>
    public static void SyncData(SafeFileHandle file, string path) =>
        Checked(OperatingSystem.IsMacOS() ? Fcntl(file, MacFullSync) : Fdatasync(file), "sync", path);

    /// <summary>On macOS a plain fsync stops at the drive's cache.</summary>
    public static void Sync(SafeFileHandle file, string path) =>
        Checked(OperatingSystem.IsMacOS() ? Fcntl(file, MacFullSync) : Fsync(file), "sync", path);

    /// <summary>Linux only.</summary>
    public static void SyncFileSystem(SafeFileHandle file, string path) => Checked(Syncfs(file), "sync", path);

    public static bool TryLock(SafeFileHandle file, string path)
    {
        var result = Flock(file, LockExclusiveWithoutWaiting);
        if (result < 0 && Marshal.GetLastPInvokeError() == WouldBlock)
        {
            return false;
        }

        Checked(result, "lock", path);
        return true;
    }

    /// <summary>Whether .NET refused to open a file because its own attempt to lock it failed.</summary>
    public static bool IsLockConflict(IOException error) => error.HResult == WouldBlock;

    private static int Checked(int result, string verb, string path)
    {
        if (result < 0)
        {
            var error = Marshal.GetLastPInvokeError();
            throw new IOException($"Could not {verb} {path}: {Marshal.GetPInvokeErrorMessage(error)}.", error);
        }

        return result;
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int Fsync(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "fdatasync", SetLastError = true)]
    private static partial int Fdatasync(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "syncfs", SetLastError = true)]
    private static partial int Syncfs(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Fcntl(SafeFileHandle file, int command);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Flock(SafeFileHandle file, int operation);
}
