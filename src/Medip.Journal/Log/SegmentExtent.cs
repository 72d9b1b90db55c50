namespace Medip.Journal;

/// <summary>The sound part of a segment, as a reader found it.</summary>
/// <param name="End">The offset after the last record.</param>
internal sealed record SegmentExtent(string File, SegmentHeader Header, long End, long NextRecord, bool IsClosed, bool IsTorn)
{
    /// <summary>Writes the sound records as a closed segment of a journal, which may be the one that they came from.</summary>
    public void CopyTo(JournalFolder folder) => folder.Disk.WriteAtomically(folder.PathOf(Header.FirstRecord), target =>
    {
        using var source = folder.Disk.OpenRead(File);
        source.CopyTo(target, End);
        target.Write(End, SegmentWriter.EndMark(Header, NextRecord).AsSpan(0, RecordHeader.EndMarkSize));
    });
}
