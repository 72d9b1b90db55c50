namespace Medip.Journal;

/// <summary>Reads a file forwards in large pieces, and lends out parts of the current piece.</summary>
internal sealed class FileWindow(IDiskFile file) : IDisposable
{
    private byte[] _buffer = new byte[64 * 1024];
    private long _start;
    private int _count;

    public long Length => file.Length;

    /// <summary>The bytes at an offset, or fewer where the file ends. They are valid until the next read.</summary>
    public ReadOnlyMemory<byte> Read(long offset, int length)
    {
        if (offset < _start || offset + length > _start + _count)
        {
            if (length > _buffer.Length)
            {
                _buffer = new byte[Math.Max(length, 2 * _buffer.Length)];
            }

            (_start, _count) = (offset, file.Read(offset, _buffer));
        }

        var skip = (int)(offset - _start);
        return _buffer.AsMemory(skip, Math.Min(length, _count - skip));
    }

    /// <summary>Makes the next read go to the file, which a writer may have changed.</summary>
    public void Forget() => _count = 0;

    public void Dispose() => file.Dispose();
}
