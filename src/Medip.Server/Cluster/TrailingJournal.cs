using Medip.Journal;

namespace Medip.Server;

/// <summary>
/// Writes a primary's own journal on another thread, so that no answer waits for a second sync: etcd has already made the record
/// durable, and keeps it until it is here. Whatever else goes to this machine's disk must <see cref="Flush"/> first, since a
/// restart could not account for a register or a snapshot that is ahead of the journal.
/// </summary>
internal sealed class TrailingJournal(FileJournal journal, Breaker breaker) : IDisposable
{
    private readonly Stage writing = new("journal", capacity: 64, breaker, inline: false);
    private readonly Signal progress = new();
    private long posted;
    private long written;

    /// <summary>From the ring's thread.</summary>
    public void Append(ReadOnlySpan<byte> record)
    {
        var copy = record.ToArray();
        Interlocked.Increment(ref posted);
        writing.Post(() =>
        {
            journal.Append(copy);
            Interlocked.Increment(ref written);
            progress.Raise();
        });
    }

    /// <summary>Waits until all that was appended is on disk. False if the venue has stopped first.</summary>
    public bool Flush()
    {
        var wanted = Volatile.Read(ref posted);
        for (var next = progress.Next; Volatile.Read(ref written) < wanted; next = progress.Next)
        {
            if (Task.WaitAny(breaker.Tripped, next) == 0)
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose() => writing.Dispose();
}
