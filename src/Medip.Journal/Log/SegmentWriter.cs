using System.Security.Cryptography;

namespace Medip.Journal;

/// <summary>The segment that is being appended to.</summary>
internal sealed class SegmentWriter(IDiskFile file, SegmentHeader header, long capacity) : IDisposable
{
    public long NextRecord { get; private set; } = header.FirstRecord;

    /// <summary>The offset after the last record.</summary>
    public long End { get; private set; } = header.SectorSize;

    /// <summary>How much of the file was filled with zeros.</summary>
    public long Capacity => capacity;

    public bool IsEmpty => NextRecord == header.FirstRecord;

    /// <summary>Turns a blank file into a segment. It gets its name only once its header is durable.</summary>
    public static SegmentWriter Start(JournalFolder folder, BlankFile blank, long firstRecord, JournalOptions options)
    {
        try
        {
            var salt = BitConverter.ToUInt32(RandomNumberGenerator.GetBytes(sizeof(uint)));
            var header = new SegmentHeader(options.EngineVersion, firstRecord, options.SectorSize, salt);
            blank.File.Write(0, header.ToSector());
            blank.File.Sync();
            folder.Disk.Rename(blank.Path, folder.PathOf(firstRecord));
            folder.Sync();
            folder.NoteNewest(firstRecord);
            return new SegmentWriter(blank.File, header, blank.Size);
        }
        catch
        {
            blank.File.Dispose();
            throw;
        }
    }

    /// <summary>A sector that begins with the end mark.</summary>
    public static byte[] EndMark(SegmentHeader header, long nextRecord)
    {
        var sector = new byte[header.SectorSize];
        RecordHeader.EndMark(nextRecord).Write(sector, header.Salt);
        RecordHeader.EndMark(nextRecord).Write(sector.AsSpan(RecordHeader.Size), header.Salt);
        return sector;
    }

    /// <summary>Where the segment would end with one more record and its end mark.</summary>
    public long EndWith(int payloadLength) => End + header.SizeOfRecord(payloadLength) + header.SectorSize;

    /// <summary>Gives the number of the last record written.</summary>
    /// <param name="records">More than one if the payload is a bundle's.</param>
    public long Append(ReadOnlySpan<byte> payload, int records, Span<byte> buffer)
    {
        var record = buffer[..header.SizeOfRecord(payload.Length)];
        new RecordHeader(NextRecord, payload.Length, Crc32C.Of(payload), IsBundle: records > 1).Write(record, header.Salt);
        payload.CopyTo(record[RecordHeader.Size..]);
        record[(RecordHeader.Size + payload.Length)..].Clear();
        file.Write(End, record);
        file.Sync();
        End += record.Length;
        NextRecord += records;
        return NextRecord - 1;
    }

    /// <summary>The file is trimmed only once the mark is durable, so a trimmed file cannot have a torn tail.</summary>
    public void Close()
    {
        file.Write(End, EndMark(header, NextRecord));
        file.Sync();
        file.Truncate(End + RecordHeader.EndMarkSize);
        file.Sync();
        file.Dispose();
    }

    public void Dispose() => file.Dispose();
}
