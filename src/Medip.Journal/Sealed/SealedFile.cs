using static System.Buffers.Binary.BinaryPrimitives;

namespace Medip.Journal;

/// <summary>A file that is written once, whole or not at all, and covers a range of numbers: records or facts.</summary>
internal sealed class SealedFile(IDisk disk, string path, long first, long last)
{
    public const int FormatVersion = 1;
    private const int HeaderSize = 44;
    private const int BufferSize = 64 * 1024;

    public string Path => path;

    public long First => first;

    public long Last => last;

    private static ReadOnlySpan<byte> Magic => "MEDIPSLD"u8;

    /// <summary>Writes the file durably. A sound one that is there already is history, and stays as it is.</summary>
    public void Write(Action<Stream> write)
    {
        if (disk.FileExists(path) && FindDamage() is null)
        {
            return;
        }

        disk.WriteAtomically(path, file =>
        {
            var content = new ContentStream(file, HeaderSize, writing: true);
            using (var buffered = new BufferedStream(content, BufferSize))
            {
                write(buffered);
            }

            file.Write(0, Header(content));
        });
    }

    /// <summary>Checks the whole file, and only then hands out its content.</summary>
    public Stream OpenRead()
    {
        var file = disk.OpenRead(path);
        try
        {
            Verify(file);
            return new BufferedStream(new ContentStream(file, HeaderSize, writing: false), BufferSize);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Verify() => OpenRead().Dispose();

    public DamagedFileException? FindDamage()
    {
        try
        {
            Verify();
            return null;
        }
        catch (DamagedFileException damage)
        {
            return damage;
        }
    }

    private void Verify(IDiskFile file)
    {
        Span<byte> header = stackalloc byte[HeaderSize];
        if (file.Read(0, header) < HeaderSize || !header.StartsWith(Magic) || !Crc32C.IsStamped(header))
        {
            throw new DamagedFileException(path, 0, "its header fails its checksum");
        }

        if (ReadUInt32LittleEndian(header[8..]) is > FormatVersion and var version)
        {
            throw StorageException.LaterFormat(path, version, FormatVersion);
        }

        if (ReadInt64LittleEndian(header[12..]) != first || ReadInt64LittleEndian(header[20..]) != last)
        {
            throw new DamagedFileException(path, 0, "it was written under another name");
        }

        var content = new ContentStream(file, HeaderSize, writing: false);
        content.CopyTo(Stream.Null, BufferSize);
        if (!header.SequenceEqual(Header(content)))
        {
            throw new DamagedFileException(path, HeaderSize, "its content has the wrong length or fails its checksum");
        }
    }

    private byte[] Header(ContentStream content)
    {
        var header = new byte[HeaderSize];
        Magic.CopyTo(header);
        WriteInt32LittleEndian(header.AsSpan(8), FormatVersion);
        WriteInt64LittleEndian(header.AsSpan(12), first);
        WriteInt64LittleEndian(header.AsSpan(20), last);
        WriteInt64LittleEndian(header.AsSpan(28), content.Position);
        WriteUInt32LittleEndian(header.AsSpan(36), content.Checksum);
        Crc32C.Stamp(header);
        return header;
    }
}
