using Medip.Journal;

namespace Medip.Testing;

/// <summary>
/// A disk in memory that keeps only the promises of <see cref="IDisk"/>. A power cut keeps, drops or tears each unsynced write
/// and keeps or drops each unsynced name, each apart from the others. The same seed and calls give the same result.
/// It starts with an empty root folder.
/// </summary>
internal sealed class SimulatedDisk(int seed = 0) : IDisk
{
    private readonly Lock _gate = new();
    private readonly Random _luck = new(seed);
    private readonly SimulatedTree _tree = new();
    private readonly HashSet<SimulatedTree.Node> _locked = [];
    private long _cutAt = long.MaxValue;
    private long _failAt = long.MaxValue;
    private int _life;
    private volatile Action? _beforeSync;

    /// <summary>How many operations have changed or synced something. Reads do not count.</summary>
    public long Operations { get; private set; }

    public long Syncs { get; private set; }

    /// <summary>From a power cut until <see cref="Restart"/>, every call throws.</summary>
    public bool IsOff { get; private set; }

    /// <summary>While set, nothing can be created, and a write that would lengthen a file stops part of the way.</summary>
    public bool IsFull { get; set; }

    /// <summary>While set, syncs succeed and do nothing: a crash test that still passes proves nothing.</summary>
    public bool IgnoresSyncs { get; set; }

    public void CutPower()
    {
        lock (_gate)
        {
            _tree.CutPower(_luck);
            IsOff = true;
        }
    }

    /// <summary>Cuts the power in place of the nth operation from now; 1 is the next.</summary>
    public void CutPowerAt(long operation) => Locked(() => _cutAt = Operations + operation);

    /// <summary>Fails the nth sync from now; 1 is the next.</summary>
    public void FailSyncAt(long sync = 1) => Locked(() => _failAt = Syncs + sync);

    public SyncHold HoldSyncs()
    {
        var hold = new SyncHold();
        _beforeSync = hold.Wait;
        return hold;
    }

    /// <summary>
    /// Starts a new process: old handles throw, locks are free, the power is on, and faults yet to come are forgotten.
    /// Without a power cut before it, this is kill -9: unsynced writes are still seen, and still at risk.
    /// </summary>
    public void Restart()
    {
        lock (_gate)
        {
            _life++;
            _locked.Clear();
            (IsOff, _cutAt, _failAt) = (false, long.MaxValue, long.MaxValue);
        }
    }

    public IDiskFile Create(string path) => Change(() =>
    {
        var content = (_tree.Find(path) ?? Add(path, new SimulatedContent())).Content
            ?? throw new IOException($"{path} is a folder.");
        if (content.Length > 0)
        {
            content.Truncate(0);
        }

        return new Handle(this, content, _life, writable: true);
    });

    public IDiskFile OpenRead(string path) => Look(() => new Handle(
        this, _tree.Find(path)?.Content ?? throw new FileNotFoundException($"There is no file {path}.", path), _life, false));

    public void CreateDirectory(string path) => Change(() => _tree.Find(path) is null ? Add(path, null) : _tree.Folder(path));

    public void SyncDirectory(string path) => Sync(() => [_tree.Folder(path)], () => []);

    public void SyncTree(string path) => Sync(
        () => _tree.Folder(path).AndAllBelow().Where(node => node.Content is null),
        () => _tree.Folder(path).AndAllBelow().Select(node => node.Content).OfType<SimulatedContent>());

    public void Rename(string from, string to) => Change(() =>
    {
        var node = _tree.Find(from) ?? throw new FileNotFoundException($"There is no {from}.", from);
        if (_tree.Find(to) is { } taken && (taken.Content is null || node.Content is null))
        {
            throw new IOException($"{to} already exists.");
        }

        _tree.Move(node, to);
        return node;
    });

    public void Delete(string path) => Change(() =>
    {
        var nodes = _tree.Find(path)?.AndAllBelow().Reverse().ToList();
        nodes?.ForEach(node => _tree.Move(node, null));
        return nodes;
    });

    public IReadOnlyList<string> List(string path) => Look(() => _tree.Find(path)?.Children.Keys.ToList() ?? []);

    public bool FileExists(string path) => Look(() => _tree.Find(path) is { Content: not null });

    public bool DirectoryExists(string path) => Look(() => _tree.Find(path) is { Content: null });

    public IDisposable? TryLock(string path) => Change(() =>
    {
        var node = _tree.Find(path) ?? Add(path, new SimulatedContent());
        return _locked.Add(node) ? new HeldLock(this, node, _life) : null;
    });

    private SimulatedTree.Node Add(string path, SimulatedContent? content)
    {
        var node = IsFull ? throw NoSpace() : new SimulatedTree.Node(content);
        _tree.Move(node, path);
        return node;
    }

    private void Sync(Func<IEnumerable<SimulatedTree.Node>> folders, Func<IEnumerable<SimulatedContent>> files, int? life = null)
    {
        life ??= Look(() => _life);
        _beforeSync?.Invoke();
        lock (_gate)
        {
            BeginChange(life);
            if (++Syncs == _failAt)
            {
                files().ToList().ForEach(file => file.FailSync(_luck));
                throw new IOException("Could not sync: Input/output error (simulated).");
            }

            if (!IgnoresSyncs)
            {
                files().ToList().ForEach(file => file.Sync());
                folders().ToList().ForEach(_tree.Sync);
            }
        }
    }

    private T Locked<T>(Func<T> action)
    {
        lock (_gate)
        {
            return action();
        }
    }

    private T Look<T>(Func<T> action, int? life = null) => Locked(() =>
    {
        RequirePower(life);
        return action();
    });

    private T Change<T>(Func<T> action) => Locked(() =>
    {
        BeginChange(null);
        return action();
    });

    private void BeginChange(int? life)
    {
        RequirePower(life);
        if (++Operations == _cutAt)
        {
            CutPower();
            RequirePower(life);
        }
    }

    private void RequirePower(int? life)
    {
        if (IsOff || (life ?? _life) != _life)
        {
            throw new IOException("The power was cut, or the process killed (simulated).");
        }
    }

    private static IOException NoSpace() => new("No space left on device (simulated).");

    private sealed class HeldLock(SimulatedDisk disk, SimulatedTree.Node node, int life) : IDisposable
    {
        private SimulatedTree.Node? _node = node;

        public void Dispose()
        {
            disk.Locked(() => life == disk._life && _node is not null && disk._locked.Remove(_node));
            _node = null;
        }
    }

    private sealed class Handle(SimulatedDisk disk, SimulatedContent content, int life, bool writable) : IDiskFile
    {
        private bool _closed;

        public long Length => disk.Look(() => Content.Length, life);

        private SimulatedContent Content => _closed ? throw new ObjectDisposedException(nameof(Handle)) : content;

        private SimulatedContent Writable => writable ? Content : throw new IOException("The file is open for reading only.");

        public int Read(long offset, Span<byte> buffer)
        {
            lock (disk._gate)
            {
                disk.RequirePower(life);
                return Content.Read((int)offset, buffer);
            }
        }

        public void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            lock (disk._gate)
            {
                disk.BeginChange(life);
                if (disk.IsFull && offset + bytes.Length > Content.Length)
                {
                    Writable.Write((int)offset, bytes[..disk._luck.Next(bytes.Length)]);
                    throw NoSpace();
                }

                Writable.Write((int)offset, bytes);
            }
        }

        public void Truncate(long length)
        {
            lock (disk._gate)
            {
                disk.BeginChange(life);
                Writable.Truncate((int)length);
            }
        }

        public void Sync() => disk.Sync(() => [], () => [Content], life);

        public void Dispose() => _closed = true;
    }
}
