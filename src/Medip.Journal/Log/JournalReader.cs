namespace Medip.Journal;

/// <summary>
/// Reads a journal's records in order, checking each. It changes nothing and takes no lock, so it works beside a running
/// writer, where it sees every record acknowledged before it was made, and perhaps one whose sync has yet to return.
/// Damage is a <see cref="DamagedFileException"/>; a torn tail just ends the records.
/// </summary>
internal sealed class JournalReader : IDisposable
{
    private readonly JournalFolder _folder;
    private readonly long _from;
    private readonly List<SegmentExtent> _extents = [];
    private List<long> _segments;
    private SegmentReader? _segment;

    /// <param name="from">
    /// The first record wanted; without it, the oldest that is there.
    /// A journal that begins after it, or ends before the record that precedes it, is damaged.
    /// </param>
    /// <param name="checkedBytes">Earlier segments are read only to check them, and only the newest that fit in this.</param>
    public JournalReader(IDisk disk, string folder, long? from = null, long checkedBytes = 0)
    {
        _folder = new JournalFolder(disk, folder);
        _segments = _folder.Segments();
        _from = from ?? _segments.FirstOrDefault(1);
        ArgumentOutOfRangeException.ThrowIfLessThan(_from, 1, nameof(from));
        if (_segments.FindLast(segment => segment <= _from) is > 0 and var first)
        {
            Enter(Earliest(first, checkedBytes));
        }
        else if (_segments is [var oldest, ..])
        {
            throw new DamagedFileException(_folder.PathOf(oldest), 0,
                $"the journal begins here with record {oldest}, but record {_from} is needed; put back the older segments");
        }
        else if (_from > 1)
        {
            throw new DamagedFileException(folder, 0, $"the journal has no segments, but it must reach record {_from - 1}");
        }
    }

    /// <summary>The segments read to their ends so far.</summary>
    public IReadOnlyList<SegmentExtent> Extents => _extents;

    /// <summary>Known once <see cref="TryRead"/> has returned false.</summary>
    public TornTail? TornTail => _extents is [.., { IsTorn: true } last] ? new TornTail(last.File, last.End) : null;

    /// <summary>Checks every byte of every segment that is there.</summary>
    public static JournalSummary Verify(IDisk disk, string folder)
    {
        using var reader = new JournalReader(disk, folder);
        return reader.ReadToEnd();
    }

    public bool TryRead(out JournalRecord record)
    {
        while (_segment is not null)
        {
            if (!_segment.TryRead(out record))
            {
                Leave(_segment);
            }
            else if (record.Number >= _from)
            {
                return true;
            }
        }

        record = default;
        return false;
    }

    /// <summary>Checks the remaining records, and sums up all that this reader has passed.</summary>
    public JournalSummary ReadToEnd()
    {
        while (TryRead(out _))
        {
            // Reading a record is what checks it.
        }

        return new JournalSummary(_from, _extents is [.., var last] ? last.NextRecord - 1 : 0, _extents.Count, TornTail);
    }

    public void Dispose() => _segment?.Dispose();

    private long Earliest(long needed, long bytes)
    {
        var index = _segments.IndexOf(needed);
        for (; index > 0 && bytes > 0; index--)
        {
            using var earlier = _folder.Disk.OpenRead(_folder.PathOf(_segments[index - 1]));
            if ((bytes -= earlier.Length) < 0)
            {
                break;
            }
        }

        return _segments[index];
    }

    private void Enter(long segment) => _segment = new SegmentReader(_folder, segment, isNewest: segment == _segments[^1]);

    private void Leave(SegmentReader segment)
    {
        var extent = segment.Extent!;
        _extents.Add(extent);
        segment.Dispose();
        _segment = null;
        if (extent.Header.FirstRecord != _segments[^1])
        {
            Enter(SegmentAfter(extent));
        }
        else if (extent.NextRecord < _from)
        {
            throw new DamagedFileException(extent.File, extent.End,
                $"the journal ends here with record {extent.NextRecord - 1}, but it must reach record {_from - 1}");
        }
    }

    private long SegmentAfter(SegmentExtent extent)
    {
        long Following() => _segments.Find(segment => segment > extent.Header.FirstRecord);
        if (Following() != extent.NextRecord)
        {
            // A listing made while a writer adds files may show a later one and miss an earlier.
            _segments = _folder.Segments();
        }

        return Following() == extent.NextRecord
            ? extent.NextRecord
            : throw new DamagedFileException(_folder.PathOf(Following()), 0,
                $"it begins with record {Following()}, but the segment before it ends with record {extent.NextRecord - 1}, " +
                "so a segment is missing or does not belong here");
    }
}
