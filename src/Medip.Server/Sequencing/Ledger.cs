using System.Diagnostics;
using System.Runtime.InteropServices;
using Grpc.Core;
using Medip.Engine;
using Medip.Journal;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// The engine and its journal, for one thread. Work is run as it comes; a commit then writes the batch with one sync, and only
/// after that do its answers, prices and facts leave. A command that broke the engine is therefore never in the journal.
/// </summary>
/// <param name="trailing">In a cluster only, where the sync is etcd's.</param>
internal sealed class Ledger(
    FileJournal journal, TrailingJournal? trailing, Recovered recovered, Publisher publisher, VenueOptions options)
{
    private const int BatchBytes = 256 << 10;

    private readonly VenueState state = recovered.State;
    private readonly RecordWriter record = new();
    private readonly List<Work> batch = [];
    private List<Fact> unsealed = recovered.Unsealed;
    private long bytesSinceCheckpoint = recovered.Bytes;
    private long lastRecord = journal.LastRecord;

    /// <summary>The last record that is durable and published. Any thread may read it.</summary>
    public long LastRecord => Volatile.Read(ref lastRecord);

    /// <summary>The last record in this machine's own journal, which in a cluster may be a little behind.</summary>
    public long LastOnDisk => journal.LastRecord;

    public bool IsFull => record.Length >= BatchBytes;

    public void Run(Work work)
    {
        batch.Add(work);
        if (!state.Keys.IsLive(work.Key))
        {
            work.Failure = new RpcException(new(StatusCode.Unauthenticated, "The key has been revoked."));
            return;
        }

        state.AdvanceTo(work.Time);
        record.Context(state.Now, work.Key, work.Session);
        work.Run(state, record);
    }

    public void Commit()
    {
        var bytes = record.Finish(state.Events.Hash).Span;
        var start = Stopwatch.GetTimestamp();
        if (trailing is null)
        {
            journal.Append(bytes);
        }
        else
        {
            options.Cluster!.Commit(lastRecord + 1, bytes);
            trailing.Append(bytes);
        }

        options.Metrics?.Committed(
            record, state.Events.Facts, Stopwatch.GetElapsedTime(batch[0].Made, start), Stopwatch.GetElapsedTime(start));
        Release(bytes.Length);
        record.Clear();
    }

    /// <summary>
    /// A standby's commit, of a record that the primary has committed. One that diverges never reaches the journal.
    /// </summary>
    public void Follow(in JournalRecord committed)
    {
        Replay.Record(state, committed);
        trailing!.Append(committed.Payload.Span);
        Release(committed.Payload.Length);
    }

    /// <inheritdoc cref="TrailingJournal.Flush"/>
    public bool Flush() => trailing?.Flush() ?? true;

    /// <summary>Between batches only. The state is copied here, and written by another thread.</summary>
    public void Checkpoint()
    {
        if (bytesSinceCheckpoint > 0 && Flush())
        {
            publisher.PostTrade.Archive(new(journal.LastRecord, state.Capture(), unsealed));
            (unsealed, bytesSinceCheckpoint) = ([], 0);
        }
    }

    /// <summary>Fails the batch in hand, which may or may not have reached the disk.</summary>
    public void Abandon(Exception failure)
    {
        foreach (var work in batch)
        {
            work.Failure = failure;
            work.Answer();
        }

        batch.Clear();
    }

    // Lets out all that the record just written gave rise to.
    private void Release(int bytes)
    {
        bytesSinceCheckpoint += Recovery.CostOf(bytes);

        publisher.Publish(state);
        Volatile.Write(ref lastRecord, lastRecord + 1);
        foreach (var work in CollectionsMarshal.AsSpan(batch))
        {
            work.Answer();
        }

        batch.Clear();
        publisher.WakeSubscribers();
        unsealed.AddRange(state.Events.Facts);
        var closed = state.Events.Facts.Exists(fact => fact is DayClosed);
        state.Events.Clear();

        if (closed && Flush())
        {
            journal.StartSegment();
        }

        if (closed || bytesSinceCheckpoint >= options.CheckpointBytes || unsealed.Count >= options.CheckpointFacts)
        {
            Checkpoint();
        }
    }
}
