using Medip.Journal;

namespace Medip.PostTrade.Tests;

/// <summary>The disk as seen by a process that is killed after some changes. What it wrote stays, unsynced.</summary>
internal sealed class KilledDisk(SimulatedDisk disk, long changes) : IDisk
{
    private readonly long end = disk.Operations + changes;

    private SimulatedDisk Alive => disk.Operations < end ? disk : throw new IOException("Killed.");

    public IDiskFile Create(string path) => Alive.Create(path);

    public IDiskFile OpenRead(string path) => Alive.OpenRead(path);

    public void CreateDirectory(string path) => Alive.CreateDirectory(path);

    public void SyncDirectory(string path) => Alive.SyncDirectory(path);

    public void SyncTree(string path) => Alive.SyncTree(path);

    public void Rename(string from, string to) => Alive.Rename(from, to);

    public void Delete(string path) => Alive.Delete(path);

    public IReadOnlyList<string> List(string path) => Alive.List(path);

    public bool FileExists(string path) => Alive.FileExists(path);

    public bool DirectoryExists(string path) => Alive.DirectoryExists(path);

    public IDisposable? TryLock(string path) => Alive.TryLock(path);
}
