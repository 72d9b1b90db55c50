namespace Medip.Journal;

/// <summary>What a sound journal holds. With no records, the last is one less than the first.</summary>
internal sealed record JournalSummary(long FirstRecord, long LastRecord, int Segments, TornTail? TornTail);
