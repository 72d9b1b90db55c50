using Medip.Journal;

namespace Medip.Server;

/// <summary>
/// Writes a member's own journal on another thread, several records to a sync. No answer waits for it: etcd has already made each
/// record durable, and keeps it until it is here. Whatever else goes to this machine's disk must <see cref="Flush"/> first, since
/// a restart could not account for a register or a snapshot that is ahead of the journal.
/// </summary>
/// <param name="gathering">How long a record waits for others, unless a flush wants it.</param>
internal sealed class TrailingJournal(FileJournal journal, Breaker breaker, TimeSpan gathering) : IDisposable
{
    /// <summary>Long enough that its syncs hardly compete with etcd's, where the two share a disk.</summary>
    public static readonly TimeSpan UsualGathering = TimeSpan.FromMilliseconds(100);

    private readonly Stage writing = new("journal", capacity: 4, breaker, inline: false);
    private readonly Signal progress = new();
    private readonly object gate = new();
    private Bundle? open;
    private long posted;
    private long written;

    /// <summary>From the ledger's thread, which waits here when the disk has fallen a few bundles behind.</summary>
    public void Append(ReadOnlySpan<byte> record)
    {
        Bundle started;
        lock (gate)
        {
            posted++;
            if (open?.TryAdd(record) == true)
            {
                return;
            }

            open = started = new(record);
            Monitor.Pulse(gate);
        }

        writing.Post(() => Write(started));
    }

    /// <summary>Waits until all that was appended is on disk. False if the venue has stopped first.</summary>
    public bool Flush()
    {
        var wanted = Seal();
        for (var next = progress.Next; Volatile.Read(ref written) < wanted; next = progress.Next)
        {
            if (Task.WaitAny(breaker.Tripped, next) == 0)
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose()
    {
        Seal();
        writing.Dispose();
    }

    /// <summary>Ends the open bundle's wait, and gives the number of records appended so far.</summary>
    private long Seal()
    {
        lock (gate)
        {
            open = null;
            Monitor.Pulse(gate);
            return posted;
        }
    }

    private void Write(Bundle bundle)
    {
        lock (gate)
        {
            // Whoever pulses has already taken the bundle out of use.
            if (open == bundle)
            {
                Monitor.Wait(gate, gathering);
                open = open == bundle ? null : open;
            }
        }

        journal.Append(bundle);
        Interlocked.Add(ref written, bundle.Count);
        progress.Raise();
    }
}
