using static System.Buffers.Binary.BinaryPrimitives;

namespace Medip.Journal;

/// <summary>What precedes a record's payload. A segment's end mark is two of these, with a length of -1.</summary>
/// <param name="IsBundle">The payload is a <see cref="Bundle"/>, whose first record has this number.</param>
internal readonly record struct RecordHeader(long Number, int Length, uint PayloadChecksum, bool IsBundle = false)
{
    public const int Size = 20;

    /// <summary>Two copies, so that a segment is still known to be closed when one of them is damaged.</summary>
    public const int EndMarkSize = 2 * Size;

    private const int BundleBit = 1 << 30;

    public bool IsEndMark => Length == -1;

    public static RecordHeader EndMark(long nextRecord) => new(nextRecord, -1, 0);

    /// <summary>Null unless the bytes begin with a sound header of this segment.</summary>
    public static RecordHeader? Parse(ReadOnlySpan<byte> bytes, uint salt)
    {
        if (bytes.Length < Size || ReadInt64LittleEndian(bytes) <= 0 || !Crc32C.IsStamped(bytes[..Size], salt))
        {
            return null;
        }

        var length = ReadInt32LittleEndian(bytes[8..]);
        var isBundle = length >= BundleBit;
        return new(
            ReadInt64LittleEndian(bytes), isBundle ? length - BundleBit : length, ReadUInt32LittleEndian(bytes[12..]), isBundle);
    }

    public void Write(Span<byte> bytes, uint salt)
    {
        WriteInt64LittleEndian(bytes, Number);
        WriteInt32LittleEndian(bytes[8..], IsBundle ? Length + BundleBit : Length);
        WriteUInt32LittleEndian(bytes[12..], PayloadChecksum);
        Crc32C.Stamp(bytes[..Size], salt);
    }
}
