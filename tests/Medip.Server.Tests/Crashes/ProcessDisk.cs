using Medip.Journal;

namespace Medip.Server.Tests.Crashes;

/// <summary>The simulated disk as one run of the server sees it, with the fault that is in store for that run.</summary>
/// <param name="skipsRecordSyncs">Removes the journal's sync after each record, which the simulation must catch.</param>
internal sealed class ProcessDisk(SimulatedDisk disk, Fault? fault, bool skipsRecordSyncs) : IDisk
{
    private int seen;
    private bool killed;

    public bool HasStruck => seen >= fault?.Nth;

    private SimulatedDisk Alive => killed ? throw new IOException("The process was killed (simulated).") : disk;

    public void Kill() => killed = true;

    public IDiskFile Create(string path) =>
        new Handle(this, Change(path).Create(path), path, skipsRecordSyncs && IsSegment(path));

    public IDiskFile OpenRead(string path) => Alive.OpenRead(path);

    public void CreateDirectory(string path) => Change(path).CreateDirectory(path);

    public void SyncDirectory(string path) => Change(path, isSync: true).SyncDirectory(path);

    public void SyncTree(string path) => Change(path, isSync: true).SyncTree(path);

    public void Rename(string from, string to) => Change(to).Rename(from, to);

    public void Delete(string path) => Change(path).Delete(path);

    public IReadOnlyList<string> List(string path) => Alive.List(path);

    public bool FileExists(string path) => Alive.FileExists(path);

    public bool DirectoryExists(string path) => Alive.DirectoryExists(path);

    public IDisposable? TryLock(string path) => Alive.TryLock(path);

    private static bool IsSegment(string path) => path.Contains("segment-", StringComparison.Ordinal);

    private SimulatedDisk Change(string path, bool isSync = false)
    {
        if (!killed && fault is not null && path.Contains(fault.Folder, StringComparison.Ordinal)
            && (isSync || fault.Kind != FaultKind.FailedSync) && ++seen == fault.Nth)
        {
            Action strike = fault.Kind switch
            {
                FaultKind.PowerCut => disk.CutPower,
                FaultKind.Kill => Kill,
                FaultKind.FailedSync => () => disk.FailSyncAt(),
                _ => () => disk.IsFull = true,
            };
            strike();
        }

        return Alive;
    }

    private sealed class Handle(ProcessDisk process, IDiskFile file, string path, bool skipsRecordSyncs) : IDiskFile
    {
        private bool wroteRecord;

        public long Length => file.Length;

        public int Read(long offset, Span<byte> buffer) => file.Read(offset, buffer);

        public void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            process.Change(path);
            wroteRecord = offset > 0 && offset + bytes.Length <= file.Length;
            file.Write(offset, bytes);
        }

        public void Truncate(long length)
        {
            process.Change(path);
            wroteRecord = false;
            file.Truncate(length);
        }

        public void Sync()
        {
            process.Change(path, isSync: true);
            if (!(skipsRecordSyncs && wroteRecord))
            {
                file.Sync();
            }
        }

        public void Dispose() => file.Dispose();
    }
}
