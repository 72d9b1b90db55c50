using Medip.Journal;
using Serilog;

namespace Medip.Server;

/// <summary>
/// A standby's work: it replays each committed record into its own venue, and stands for primary when there is none.
/// </summary>
internal sealed class Follower(ClusterMember member, Venue venue, ILogger log)
{
    // While the log grows it is read in runs. A message for each record would cost etcd most just as it answers the primary.
    private static readonly TimeSpan Breath = TimeSpan.FromMilliseconds(100);

    private readonly Peers peers = new(member.Options, member.Log.Id, log);
    private readonly Trouble trouble = new(log);

    // The last record found on disk, until the cluster's record of that number has been compared with it.
    private byte[]? uncompared = LastRecordOf(venue);

    /// <summary>
    /// Returns once this member is the primary and holds the whole log; with null if it needs a peer's snapshot.
    /// </summary>
    public async Task<LogPrimary?> Run(CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                var (state, records) = await member.Log.Read(venue.LastRecord, cancel);
                member.Learn(state);
                if (state.Head < venue.LastRecord)
                {
                    throw Parted($"it holds record {venue.LastRecord}, and the log in etcd ends at {state.Head}");
                }

                if (!state.Continues(venue.LastRecord))
                {
                    if (!await CatchUp(state, cancel))
                    {
                        return null;
                    }

                    continue;
                }

                var grew = state.Head > venue.LastRecord;
                foreach (var record in records)
                {
                    Take(record);
                }

                if (venue.LastRecord == state.Head && await Wait(state, grew, cancel) is { } won)
                {
                    return won;
                }
            }
            catch (EtcdUnavailableException silence)
            {
                await trouble.WaitOut(silence.Message, cancel);
            }
        }
    }

    private static byte[]? LastRecordOf(Venue venue)
    {
        var (disk, path) = (venue.Data.Disk, venue.Data.JournalPath);
        if (new JournalFolder(disk, path).Segments()[0] > venue.LastRecord)
        {
            return null;
        }

        using var journal = new JournalReader(disk, path, venue.LastRecord);
        return journal.TryRead(out var record) ? record.Payload.ToArray() : null;
    }

    private async Task<LogPrimary?> Wait(LogState state, bool grew, CancellationToken cancel)
    {
        if (state.Primary is { } primary)
        {
            if (primary.Lease == member.Self.Lease)
            {
                return primary;
            }

            await (grew ? Task.Delay(Breath, cancel) : member.Log.AwaitChange(state.Revision, cancel));
        }
        else if (member.IsEnrolled && venue.Flush() && member.Self is { Lease: not 0 } self)
        {
            // Only with the whole log on its own disk, so that a member whose disk has stalled cannot win.
            await member.Log.Campaign(self, cancel);
        }
        else
        {
            await member.NextRound.WaitAsync(cancel);
        }

        return null;
    }

    private async Task<bool> CatchUp(LogState state, CancellationToken cancel)
    {
        var answer = await peers.CopyJournal(state.Members, venue.LastRecord, Take, cancel);
        if (answer is { Problem: { } problem, AllBeginLater: false })
        {
            trouble.Note(problem);
            await Task.Delay(ClusterOptions.Round, cancel);
        }

        return !answer.AllBeginLater;
    }

    private void Take(JournalRecord record)
    {
        if (record.Number == venue.LastRecord + 1)
        {
            venue.Follow(record);
        }
        else if (record.Number != venue.LastRecord)
        {
            throw new StorageException($"{record.File} gave record {record.Number} where {venue.LastRecord + 1} was due.");
        }
        else if (uncompared is not null && !record.Payload.Span.SequenceEqual(uncompared))
        {
            throw Parted($"its record {record.Number} differs from the cluster's");
        }

        uncompared = null;
    }

    private StorageException Parted(string how) => new(
        $"{venue.Data.Root} has a history that the cluster does not: {how}. etcd may have been restored from a backup. "
        + "Keep this directory, which may hold acknowledged trades, and see docs/cluster.md.");
}
