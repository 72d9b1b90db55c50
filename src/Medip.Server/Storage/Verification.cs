using Medip.Journal;

namespace Medip.Server;

/// <summary>Checks a data directory's history without changing it.</summary>
/// <param name="Replayed">How many of the records this engine version ran again.</param>
internal sealed record Verification(JournalSummary Journal, long Replayed)
{
    /// <param name="reached">Told how many records have been read, and of how many.</param>
    /// <exception cref="StorageException">With the file and offset of the first fault.</exception>
    public static Verification Of(DataDirectory data, Action<long, long>? reached = null)
    {
        var snapshots = data.Snapshots.List();
        var summary = JournalReader.Verify(data.Disk, data.JournalPath);
        data.Facts.Verify();
        foreach (var snapshot in snapshots)
        {
            snapshot.Verify();
        }

        if (snapshots is [.., var newest] && newest.Last > summary.LastRecord)
        {
            throw new DamagedFileException(
                summary.TornTail?.File ?? data.JournalPath, summary.TornTail?.Offset ?? 0,
                $"the journal ends at record {summary.LastRecord}, but a snapshot covers {newest.Last}");
        }

        // Records of another engine version, or archived ones, are bridged by the next snapshot.
        var (state, replayed) = (summary.FirstRecord == 1 ? new VenueState() : null, 0L);
        using var journal = new JournalReader(data.Disk, data.JournalPath);
        while (journal.TryRead(out var record))
        {
            reached?.Invoke(record.Number - summary.FirstRecord, summary.LastRecord - summary.FirstRecord + 1);
            state ??= snapshots.FirstOrDefault(snapshot => snapshot.Last == record.Number - 1) is { } before
                ? Archive.Read(before)
                : null;
            state = record.EngineVersion == VenueState.EngineVersion ? state : null;
            if (state is not null)
            {
                Replay.Record(state, record);
                state.Events.Clear();
                replayed++;
            }
        }

        return new(summary, replayed);
    }
}
