using System.Diagnostics;
using Etcdserverpb;
using Google.Protobuf;

namespace Medip.Journal;

/// <summary>
/// One member's time as the primary. Each of its writes is a transaction that first checks the epoch, so once another has taken
/// over it can write nothing, however long it was paused and whatever its clock says.
/// </summary>
internal sealed class Term(EtcdLog log, LogPrimary primary, int engineVersion)
{
    // etcd applies nothing else while it deletes.
    private const int TrimmedAtOnce = 5000;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(20);

    private readonly Compare _fence = log.Keys.Primary.WasWrittenAt(primary.Epoch);

    public LogPrimary Primary => primary;

    /// <summary>Returns once a quorum has the record on disk. It must be well under etcd's limit of 1.5 MiB.</summary>
    /// <exception cref="DeposedException">Another member is the primary, or etcd stayed silent.</exception>
    public void Append(long number, ReadOnlySpan<byte> payload)
    {
        var (key, value, started) = (log.Keys.Records[number], LogValue.Write(engineVersion, payload), Stopwatch.GetTimestamp());
        var request = new TxnRequest
        {
            // The head, not the record's absence, which trimming would bring back for an attempt that arrives late.
            Compare = { _fence, log.Keys.Head.Holds(number - 1) },
            Success = { key.Put(value), log.Keys.Head.Put(number) },
            Failure = { log.Keys.Primary.Get(), key.Get() },
        };
        while (true)
        {
            try
            {
                // An attempt that timed out may have committed. The next then fails its check, and reads the record back.
                var result = log.Etcd.Transact(request, CancellationToken.None).GetAwaiter().GetResult();
                if (result.Succeeded || IsCommitted(result, value))
                {
                    return;
                }

                throw Over();
            }
            catch (EtcdUnavailableException silence)
            {
                if (Stopwatch.GetElapsedTime(started) > log.Etcd.Options.Patience)
                {
                    throw new DeposedException($"Record {number} could not be committed ({silence.Message}).");
                }

                Thread.Sleep(RetryDelay);
            }
        }
    }

    /// <summary>Deletes the records before one. Their space is free once etcd is compacted to the revision returned.</summary>
    public async Task<long> Trim(LogState state, long keepFrom, CancellationToken cancel)
    {
        var (first, revision) = (state.First, state.Revision);
        while (first < keepFrom)
        {
            var next = Math.Min(keepFrom, first + TrimmedAtOnce);
            var request = new TxnRequest
            {
                Compare = { _fence, log.Keys.First.Holds(first) },
                Success = { log.Keys.Records[first].DeleteUpTo(log.Keys.Records[next]), log.Keys.First.Put(next) },
            };
            var result = await log.Etcd.Transact(request, cancel);
            (first, revision) = (result.Succeeded ? next : keepFrom, result.Header.Revision);
        }

        return revision;
    }

    /// <summary>Writes a note that does not exist yet. False if it does, or if the term is over.</summary>
    public async Task<bool> AddNote(string name, string text, CancellationToken cancel)
    {
        var key = log.Keys.Notes[name];
        var request = new TxnRequest { Compare = { _fence, key.IsAbsent() }, Success = { key.Put(text) } };
        return (await log.Etcd.Transact(request, cancel)).Succeeded;
    }

    /// <summary>
    /// Ends this term and begins another member's in one step. If that member is dead, its lease soon frees the place.
    /// </summary>
    public async Task HandOver(LogMember successor, CancellationToken cancel)
    {
        var request =
            new TxnRequest { Compare = { _fence }, Success = { log.Keys.Primary.Put(successor.Name, successor.Lease) } };
        if (!(await log.Etcd.Transact(request, cancel)).Succeeded)
        {
            throw Over();
        }
    }

    private bool IsCommitted(TxnResponse readBack, ByteString value) =>
        readBack.Responses[0].ResponseRange.Kvs is [var holder] && holder.ModRevision == primary.Epoch
        && readBack.Responses[1].ResponseRange.Kvs is [var stored] && stored.Value == value;

    private DeposedException Over() => new($"Epoch {primary.Epoch} is over.");
}
