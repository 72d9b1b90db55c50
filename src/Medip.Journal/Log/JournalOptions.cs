namespace Medip.Journal;

/// <summary>How a journal is opened and written. Reading needs none of this.</summary>
/// <param name="EngineVersion">Stored in each new segment, and given back with each of its records.</param>
internal sealed record JournalOptions(int EngineVersion)
{
    /// <summary>Each segment that fills up is followed by one twice its size, so a quiet venue stays small.</summary>
    public int FirstSegmentSize { get; init; } = 128 * 1024;

    public int LargestSegmentSize { get; init; } = 16 * 1024 * 1024;

    /// <summary>No two records share a sector of this size: a power of two from 512 to 4,096.</summary>
    public int SectorSize { get; init; } = 512;

    /// <summary>
    /// How much of what the snapshot covers is checked at an opening. Bounded, so that a long history does not slow the start.
    /// </summary>
    public long CheckedHistoryBytes { get; init; } = 128 * 1024 * 1024;

    /// <summary>When false the journal starts no thread, and the same calls give the same disk operations.</summary>
    public bool PrepareInBackground { get; init; } = true;
}
