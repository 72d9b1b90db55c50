namespace Medip.Journal;

/// <summary>
/// The file operations that durable state needs, so that the same code runs on a real disk and on a simulated one.
/// A file's bytes survive a power cut once the file is synced; a name, once the folder that holds it is synced.
/// A failure is an <see cref="IOException"/>. A failed sync is never tried again: the system may have dropped the data.
/// </summary>
internal interface IDisk
{
    /// <summary>Creates an empty file that only its owner can read, or empties the one that is there.</summary>
    IDiskFile Create(string path);

    /// <summary>Opens a file for reading, without hindering its writer.</summary>
    IDiskFile OpenRead(string path);

    /// <summary>Creates one folder, in a parent that exists, unless it is there already.</summary>
    void CreateDirectory(string path);

    /// <summary>Makes the names in a folder durable.</summary>
    void SyncDirectory(string path);

    /// <summary>Makes all the names and bytes under a folder durable, for far less than a sync of each file.</summary>
    void SyncTree(string path);

    /// <summary>Renames a file or a folder in one step. A file replaces a file; a folder replaces nothing.</summary>
    void Rename(string from, string to);

    /// <summary>Deletes a file, or a folder with all that it holds, if it is there.</summary>
    void Delete(string path);

    /// <summary>The names of the files and folders in a folder, in ordinal order; none if there is no such folder.</summary>
    IReadOnlyList<string> List(string path);

    bool FileExists(string path);

    bool DirectoryExists(string path);

    /// <summary>Locks a file until the result is disposed or the process dies. Null if someone else holds the lock.</summary>
    IDisposable? TryLock(string path);
}
