using Serilog;

namespace Medip.Journal;

/// <summary>
/// A durable, ordered log of opaque records, numbered from 1. One thread at a time may use it, and the caller keeps other
/// writers away (see <see cref="DataDirectory"/>). After any failure it refuses all further use: what reached the disk is then
/// known only by opening it again.
/// </summary>
internal sealed class FileJournal : IDisposable
{
    /// <summary>The most bytes that one record can carry.</summary>
    public const int LargestRecord = 2 * 1024 * 1024;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(LargestRecord + SegmentHeader.LargestSector);
    private readonly JournalFolder _folder;
    private readonly JournalOptions _options;
    private readonly ILogger _log;
    private SegmentWriter _segment;
    private Task<BlankFile>? _spare;
    private Exception? _failure;
    private bool _disposed;

    private FileJournal(JournalFolder folder, long nextRecord, JournalOptions options, ILogger log)
    {
        (_folder, _options, _log) = (folder, options, log);
        _segment = SegmentWriter.Start(folder, SmallBlank(nextRecord), nextRecord, options);
    }

    /// <summary>The number of the last durable record; 0 in a new journal.</summary>
    public long LastRecord => _segment.NextRecord - 1;

    /// <summary>
    /// Opens a journal, or creates it, and starts a segment. A torn tail is cut. When this returns, every record that a
    /// <see cref="JournalReader"/> finds is durable, so replay comes after it.
    /// </summary>
    /// <param name="coveredRecord">The last record that the snapshot covers, or 0. Segments before it may be gone.</param>
    /// <exception cref="DamagedFileException">The journal is damaged or ends too early. Nothing was changed.</exception>
    public static FileJournal Open(IDisk disk, string folder, long coveredRecord, JournalOptions options, ILogger log)
    {
        Validate(options);
        var files = new JournalFolder(disk, folder);
        using var reader = new JournalReader(disk, folder, coveredRecord + 1, options.CheckedHistoryBytes);
        var found = reader.ReadToEnd();
        files.Tidy();
        if (reader.Extents is [.., { IsClosed: false } unclosed])
        {
            // Copied, not repaired in place: after a failed sync the last record may be in the system's cache alone, where
            // no later sync would save it, and writing it again where it lies could tear a record that was acknowledged.
            unclosed.CopyTo(files);
        }

        if (found.TornTail is { } torn)
        {
            log.Warning(
                "Cut a torn tail from {File} at offset {Offset}; the journal ends with record {LastRecord}",
                torn.File, torn.Offset, found.LastRecord);
        }

        return new FileJournal(files, found.LastRecord + 1, options, log);
    }

    /// <summary>Writes a record and returns its number once it is durable. Only a change of segment allocates.</summary>
    public long Append(ReadOnlySpan<byte> payload) => Append(payload, records: 1);

    /// <summary>Writes several records with one sync, and returns the number of the last.</summary>
    public long Append(Bundle bundle) => Append(bundle.Payload, bundle.Count);

    /// <summary>Makes the next record the first of a segment, so that all before it can be archived.</summary>
    public void StartSegment()
    {
        RequireUsable();
        try
        {
            Roll();
        }
        catch (Exception error)
        {
            _failure = error;
            throw;
        }
    }

    /// <summary>Marks the end and trims the zeros. After a failure it leaves the records as a crash would.</summary>
    public void Dispose()
    {
        if (_disposed)
        {
            return;
        }

        _disposed = true;
        try
        {
            _spare?.GetAwaiter().GetResult().File.Dispose();
        }
        catch (IOException error)
        {
            _log.Warning(error, "The journal could not prepare its next segment");
        }

        try
        {
            if (_failure is null)
            {
                _segment.Close();
                _folder.Disk.Delete(_folder.SparePath);
                _folder.Sync();
            }
        }
        catch (IOException error)
        {
            _log.Error(error, "The journal could not be closed; its records are safe, and the next start will close it");
        }
        finally
        {
            _segment.Dispose();
        }
    }

    private static void Validate(JournalOptions options)
    {
        if (!SegmentHeader.IsSectorSize(options.SectorSize)
            || options.FirstSegmentSize < options.SectorSize || options.LargestSegmentSize < options.FirstSegmentSize)
        {
            throw new ArgumentException("A sector is 512, 1024, 2048 or 4096 bytes, and no segment is smaller.", nameof(options));
        }
    }

    private long Append(ReadOnlySpan<byte> payload, int records)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(payload.Length, LargestRecord);
        RequireUsable();
        try
        {
            MakeRoom(_segment.EndWith(payload.Length));
            return _segment.Append(payload, records, _buffer);
        }
        catch (Exception error)
        {
            _failure = error;
            throw;
        }
    }

    private void RequireUsable()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_failure is not null)
        {
            throw new IOException($"The journal accepts nothing more after a failure: {_failure.Message}", _failure);
        }
    }

    private void MakeRoom(long end)
    {
        if (_spare is null && end > _segment.Capacity / 2)
        {
            _spare = Prepare(Math.Min(2 * Math.Max(end, _segment.Capacity), _options.LargestSegmentSize));
        }

        // Until the spare is ready a full segment grows, which makes each sync slower but stalls none.
        if (end > _segment.Capacity && _spare is { IsCompleted: true })
        {
            Roll();
        }
    }

    /// <summary>A file of its own, since a sync of the segment would wait for zeros written to the same file.</summary>
    private Task<BlankFile> Prepare(long size)
    {
        BlankFile Fill() => BlankFile.Create(_folder.Disk, _folder.SparePath, size);
        return _options.PrepareInBackground
            ? Task.Factory.StartNew(Fill, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : Task.FromResult(Fill());
    }

    private void Roll()
    {
        if (!_segment.IsEmpty)
        {
            _segment.Close();
            var next = _segment.NextRecord;
            _segment = SegmentWriter.Start(_folder, TakeSpare() ?? SmallBlank(next), next, _options);
        }
    }

    private BlankFile? TakeSpare()
    {
        if (_spare is not { IsCompleted: true } ready)
        {
            return null;
        }

        _spare = null;
        return ready.GetAwaiter().GetResult();
    }

    private BlankFile SmallBlank(long segment) =>
        BlankFile.Create(_folder.Disk, _folder.PathOf(segment) + DiskExtensions.TemporarySuffix, _options.FirstSegmentSize);
}
