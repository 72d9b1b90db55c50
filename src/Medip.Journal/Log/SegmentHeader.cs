using System.Numerics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Medip.Journal;

/// <summary>The first sector of a segment.</summary>
/// <param name="Salt">Random, and part of each record header's checksum, so that no payload can pass for a header.</param>
internal readonly record struct SegmentHeader(int EngineVersion, long FirstRecord, int SectorSize, uint Salt)
{
    public const int FormatVersion = 1;
    public const int LargestSector = 4096;
    private const int Size = 36;

    private static ReadOnlySpan<byte> Magic => "MEDIPJNL"u8;

    public static bool IsSectorSize(int size) => size is >= 512 and <= LargestSector && BitOperations.IsPow2(size);

    public static SegmentHeader Parse(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.Length < Size || !bytes.StartsWith(Magic) || !Crc32C.IsStamped(bytes[..Size]))
        {
            throw new DamagedFileException(path, 0, "the segment's header fails its checksum");
        }

        if (ReadUInt32LittleEndian(bytes[8..]) is > FormatVersion and var version)
        {
            throw StorageException.LaterFormat(path, version, FormatVersion);
        }

        var header = new SegmentHeader(
            ReadInt32LittleEndian(bytes[12..]),
            ReadInt64LittleEndian(bytes[16..]),
            ReadInt32LittleEndian(bytes[24..]),
            ReadUInt32LittleEndian(bytes[28..]));
        return IsSectorSize(header.SectorSize) && bytes.Length >= header.SectorSize
            && !bytes[Size..header.SectorSize].ContainsAnyExcept((byte)0)
            ? header
            : throw new DamagedFileException(path, 0, "the segment's header does not fill its sector with zeros");
    }

    public byte[] ToSector()
    {
        var sector = new byte[SectorSize];
        Magic.CopyTo(sector);
        WriteInt32LittleEndian(sector.AsSpan(8), FormatVersion);
        WriteInt32LittleEndian(sector.AsSpan(12), EngineVersion);
        WriteInt64LittleEndian(sector.AsSpan(16), FirstRecord);
        WriteInt32LittleEndian(sector.AsSpan(24), SectorSize);
        WriteUInt32LittleEndian(sector.AsSpan(28), Salt);
        Crc32C.Stamp(sector.AsSpan(0, Size));
        return sector;
    }

    /// <summary>The room that a record takes: whole sectors, so that a torn write touches none of an earlier record.</summary>
    public int SizeOfRecord(int payloadLength) => (RecordHeader.Size + payloadLength + SectorSize - 1) & -SectorSize;
}
