namespace Medip.Journal;

/// <summary>The content of a sealed file, read or written from start to end, with the checksum of what has passed.</summary>
internal sealed class ContentStream(IDiskFile file, long start, bool writing) : Stream
{
    private long _position;

    public uint Checksum { get; private set; }

    public override bool CanRead => !writing;

    public override bool CanWrite => writing;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer) => Pass(buffer[..file.Read(start + _position, buffer)]);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        file.Write(start + _position, buffer);
        Pass(buffer);
    }

    public override void Flush()
    {
        // Nothing is held back, and the sync comes when the file is sealed.
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // A file being written stays open for its header, even if the content's writer closes the stream.
        if (disposing && !writing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    private int Pass(ReadOnlySpan<byte> bytes)
    {
        Checksum = Crc32C.Of(bytes, Checksum);
        _position += bytes.Length;
        return bytes.Length;
    }
}
