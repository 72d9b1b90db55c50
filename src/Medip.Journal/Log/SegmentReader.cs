namespace Medip.Journal;

/// <summary>
/// Reads one segment and tells a torn tail from damage. A write begins only when the one before it is durable, so only the
/// last write of the newest segment can be torn: a bad record with a sound header anywhere after it is damage.
/// </summary>
internal sealed class SegmentReader : IDisposable
{
    private readonly FileWindow _file;
    private readonly string _path;
    private readonly SegmentHeader _header;
    private readonly bool _isNewest;
    private long _offset;
    private long _nextRecord;
    private (ReadOnlyMemory<byte> Unread, long Offset) _bundle;

    public SegmentReader(JournalFolder folder, long segment, bool isNewest)
    {
        (_path, _nextRecord, _isNewest) = (folder.PathOf(segment), segment, isNewest);
        _file = new FileWindow(folder.Disk.OpenRead(_path));
        try
        {
            _header = SegmentHeader.Parse(_file.Read(0, SegmentHeader.LargestSector).Span, _path);
            if (_header.FirstRecord != segment)
            {
                throw Damage($"its name says that it begins with record {segment}, but it begins with {_header.FirstRecord}");
            }
        }
        catch
        {
            _file.Dispose();
            throw;
        }

        _offset = _header.SectorSize;
    }

    /// <summary>Set once <see cref="TryRead"/> has returned false.</summary>
    public SegmentExtent? Extent { get; private set; }

    public bool TryRead(out JournalRecord record)
    {
        if (TryTakeRecord(out record))
        {
            return true;
        }

        var isClosed = !_isNewest || IsTrimmed();
        var isFollowed = !isClosed && HasLaterHeader();

        // A running writer may have filled this place since we read it. It did so before it wrote what we have just seen.
        _file.Forget();
        if ((isClosed || isFollowed) && TryTakeRecord(out record))
        {
            return true;
        }

        if (isFollowed)
        {
            throw Damage($"record {_nextRecord} fails its checksum, and later records follow it");
        }

        var endsWithMark = HasEndMarkAt(_offset) && HasEndMarkAt(_offset + RecordHeader.Size)
            && IsBlankFrom(_offset + RecordHeader.EndMarkSize);
        if (isClosed && !endsWithMark)
        {
            throw Damage($"the segment was closed, but this is neither a sound record {_nextRecord} nor its end");
        }

        var isTorn = !endsWithMark && !IsBlankFrom(_offset);
        Extent = new SegmentExtent(_path, _header, _offset, _nextRecord, isClosed, isTorn);
        return false;
    }

    public void Dispose() => _file.Dispose();

    private bool TryTakeRecord(out JournalRecord record)
    {
        if (!_bundle.Unread.IsEmpty)
        {
            record = TakeBundled();
            return true;
        }

        record = default;
        if (HeaderAt(_offset) is not { Length: >= 0 and <= FileJournal.LargestRecord } header || header.Number != _nextRecord)
        {
            return false;
        }

        var size = _header.SizeOfRecord(header.Length);
        var bytes = _file.Read(_offset, size);
        if (bytes.Length < size)
        {
            return false;
        }

        var payload = bytes.Slice(RecordHeader.Size, header.Length);
        var padding = bytes.Span[(RecordHeader.Size + header.Length)..];
        if (Crc32C.Of(payload.Span) != header.PayloadChecksum || padding.ContainsAnyExcept((byte)0))
        {
            return false;
        }

        _bundle = header.IsBundle ? (payload, _offset) : default;
        record = header.IsBundle ? TakeBundled() : Numbered(payload, _offset);
        _offset += size;
        return true;
    }

    private JournalRecord TakeBundled() => Bundle.TryTake(ref _bundle.Unread, out var payload)
        ? Numbered(payload, _bundle.Offset)
        : throw new DamagedFileException(_path, _bundle.Offset, $"record {_nextRecord} runs past the end of its bundle");

    private JournalRecord Numbered(ReadOnlyMemory<byte> payload, long offset) =>
        new(_nextRecord++, payload, _header.EngineVersion, _path, offset);

    private bool IsTrimmed()
    {
        var mark = _file.Length - RecordHeader.EndMarkSize;
        _file.Forget();
        return mark % _header.SectorSize == 0
            && (HeaderAt(mark) is { IsEndMark: true } || HeaderAt(mark + RecordHeader.Size) is { IsEndMark: true });
    }

    private bool HasLaterHeader()
    {
        for (long offset = _offset, length = _file.Length; offset < length; offset += _header.SectorSize)
        {
            if (HeaderAt(offset) is { } header && (offset > _offset || header.Number != _nextRecord))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsBlankFrom(long start)
    {
        for (long offset = start, length = _file.Length; offset < length; offset += SegmentHeader.LargestSector)
        {
            if (_file.Read(offset, SegmentHeader.LargestSector).Span.ContainsAnyExcept((byte)0))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasEndMarkAt(long offset) => HeaderAt(offset) == RecordHeader.EndMark(_nextRecord);

    private RecordHeader? HeaderAt(long offset) => RecordHeader.Parse(_file.Read(offset, RecordHeader.Size).Span, _header.Salt);

    private DamagedFileException Damage(string problem) => new(_path, _offset, problem);
}
