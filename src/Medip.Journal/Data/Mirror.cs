namespace Medip.Journal;

/// <summary>Brings a copy of a changing folder up to date, pass by pass, leaving out temporary files. It syncs nothing.</summary>
internal sealed class Mirror(IDisk disk, string sourceRoot, string targetRoot)
{
    private readonly byte[] _sourceBytes = new byte[64 * 1024];
    private readonly byte[] _targetBytes = new byte[64 * 1024];
    private bool _changed;

    /// <summary>Picks, by its path in the source, what is neither copied nor deleted.</summary>
    public Func<string, bool> Skips { get; init; } = _ => false;

    /// <summary>Makes a pass, and says whether any file had come, changed or gone since the pass before.</summary>
    public bool Update()
    {
        _changed = false;
        UpdateFolder(sourceRoot, targetRoot);
        return _changed;
    }

    private void UpdateFolder(string source, string target)
    {
        disk.CreateDirectory(target);
        var names = disk.List(source).Where(name => !DiskExtensions.IsTemporary(name)).ToList();
        foreach (var gone in disk.List(target).Except(names).Where(name => !Skips(Path.Combine(source, name))))
        {
            disk.Delete(Path.Combine(target, gone));
            _changed = true;
        }

        foreach (var name in names.Where(name => !Skips(Path.Combine(source, name))))
        {
            Action<string, string> update = disk.DirectoryExists(Path.Combine(source, name)) ? UpdateFolder : UpdateFile;
            update(Path.Combine(source, name), Path.Combine(target, name));
        }
    }

    private void UpdateFile(string source, string target)
    {
        using var original = TryOpen(source);
        if (original is null)
        {
            _changed = true;
        }
        else if (!IsSame(original, target))
        {
            using var copy = disk.Create(target);
            original.CopyTo(copy, original.Length);
            _changed = true;
        }
    }

    private IDiskFile? TryOpen(string path)
    {
        try
        {
            return disk.OpenRead(path);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private bool IsSame(IDiskFile original, string target)
    {
        if (!disk.FileExists(target))
        {
            return false;
        }

        using var copy = disk.OpenRead(target);
        for (long offset = 0; ; offset += _sourceBytes.Length)
        {
            var piece = _sourceBytes.AsSpan(0, original.Read(offset, _sourceBytes));
            var isSame = piece.SequenceEqual(_targetBytes.AsSpan(0, copy.Read(offset, _targetBytes)));
            if (!isSame || piece.Length < _sourceBytes.Length)
            {
                return isSame;
            }
        }
    }
}
