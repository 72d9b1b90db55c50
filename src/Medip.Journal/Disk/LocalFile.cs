using Microsoft.Win32.SafeHandles;

namespace Medip.Journal;

/// <summary>An open file of the <see cref="LocalDisk"/>.</summary>
internal sealed class LocalFile(FileStream stream) : IDiskFile
{
    private readonly SafeFileHandle _handle = stream.SafeFileHandle;

    public long Length => RandomAccess.GetLength(_handle);

    public int Read(long offset, Span<byte> buffer)
    {
        var total = 0;
        while (total < buffer.Length && RandomAccess.Read(_handle, buffer[total..], offset + total) is > 0 and var count)
        {
            total += count;
        }

        return total;
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes) => RandomAccess.Write(_handle, bytes, offset);

    public void Truncate(long length) => RandomAccess.SetLength(_handle, length);

    public void Sync()
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(_handle);
        }
        else
        {
            Libc.SyncData(_handle, stream.Name);
        }
    }

    public void Dispose() => stream.Dispose();
}
