namespace Medip.Journal;

/// <summary>One group commit, and where it lies. The payload is valid until the reader's next read.</summary>
internal readonly record struct JournalRecord(
    long Number, ReadOnlyMemory<byte> Payload, int EngineVersion, string File, long Offset);
