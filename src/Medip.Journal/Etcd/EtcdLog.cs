using Etcdserverpb;
using Grpc.Core;
using Mvccpb;

namespace Medip.Journal;

/// <summary>
/// The tail of an ordered log of opaque records, which several members share through etcd. Any of them may read and follow
/// it; only the primary, through its <see cref="Term"/>, may write.
/// </summary>
internal sealed class EtcdLog(EtcdConnection etcd, string id)
{
    private const int RecordsAtOnce = 64;

    public EtcdConnection Etcd => etcd;

    public string Id => id;

    public LogKeys Keys { get; } = new(new EtcdKey(etcd.Options.Prefix)[id]);

    /// <summary>The id of the log that has the prefix, if any has.</summary>
    public static async Task<string?> Find(EtcdConnection etcd, CancellationToken cancel) =>
        Only((await etcd.Transact(new() { Success = { OwnerOf(etcd).Get() } }, cancel)).Responses[0])?.Value.ToStringUtf8();

    /// <summary>
    /// Takes the prefix for this log, which goes on from a record. False if another log has it. Safe to repeat.
    /// </summary>
    public async Task<bool> Create(long head, CancellationToken cancel)
    {
        var owner = OwnerOf(etcd);
        var result = await etcd.Transact(
            new()
            {
                Compare = { owner.IsAbsent() },
                Success = { owner.Put(id), Keys.Head.Put(head), Keys.First.Put(head + 1) },
                Failure = { owner.Get() },
            },
            cancel);
        return result.Succeeded || Only(result.Responses[0])!.Value.ToStringUtf8() == id;
    }

    public async Task<LogState> Look(CancellationToken cancel) => StateIn(await etcd.Transact(StateRequest(), cancel));

    /// <summary>The log's state and, at the same revision, those that etcd holds of the next few records from a number.</summary>
    public async Task<(LogState State, IEnumerable<JournalRecord> Records)> Read(long from, CancellationToken cancel)
    {
        var request = StateRequest();
        request.Success.Add(Keys.Records[from].GetUpTo(Keys.Records[from + RecordsAtOnce]));
        var result = await etcd.Transact(request, cancel);
        return (StateIn(result), result.Responses[^1].ResponseRange.Kvs.Select(LogValue.Read));
    }

    /// <summary>
    /// Waits until a record is committed or the primary changes after a revision, or for a while. A watch on a dead node stalls
    /// without a word, so silence proves nothing: either way, the caller reads the log again.
    /// </summary>
    public Task AwaitChange(long after, CancellationToken cancel) => etcd.Call(
        async (node, options) =>
        {
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            using var watch = new Watch.WatchClient(node).Watch(options.WithCancellationToken(silence.Token));
            try
            {
                silence.CancelAfter(etcd.Options.Attempt);
                await Subscribe(watch.RequestStream, after);
                while (await watch.ResponseStream.MoveNext() && watch.ResponseStream.Current is { Canceled: false, Events: [] })
                {
                    // It only confirms the subscription. etcd cancels one that compaction has overtaken.
                }
            }
            catch (RpcException) when (silence.IsCancellationRequested)
            {
                cancel.ThrowIfCancellationRequested();
            }

            return true;
        },
        timeout: null, cancel);

    /// <summary>Tells the others how far a member is. False if a running lease other than its own has that name.</summary>
    public async Task<bool> Announce(LogMember member, CancellationToken cancel)
    {
        var key = Keys.Members[member.Name];
        var put = key.Put(FormattableString.Invariant($"{member.Record} {member.Release}"), member.Lease);
        var first = new RequestOp { RequestTxn = new() { Compare = { key.IsAbsent() }, Success = { put } } };
        var result = await etcd.Transact(
            new() { Compare = { key.IsLeasedBy(member.Lease) }, Success = { put }, Failure = { first } }, cancel);
        return result.Succeeded || result.Responses[0].ResponseTxn.Succeeded;
    }

    /// <summary>
    /// Makes a member the primary, if there is none and the member holds the whole log. The next read says who won.
    /// </summary>
    public Task Campaign(LogMember member, CancellationToken cancel) => etcd.Transact(
        new()
        {
            Compare = { Keys.Primary.IsAbsent(), Keys.Head.Holds(member.Record) },
            Success = { Keys.Primary.Put(member.Name, member.Lease) },
        },
        cancel);

    public async Task<string?> ReadNote(string name, CancellationToken cancel) =>
        Only((await etcd.Transact(new() { Success = { Keys.Notes[name].Get() } }, cancel)).Responses[0])?.Value.ToStringUtf8();

    /// <summary>The notes in a folder whose names are not before one, by those names.</summary>
    public async Task<Dictionary<string, string>> ReadNotes(string folder, string from, CancellationToken cancel)
    {
        var notes = Keys.Notes[folder];
        var result = await etcd.Transact(new() { Success = { notes[from].GetUpTo(notes.EndOfChildren) } }, cancel);
        return result.Responses[0].ResponseRange.Kvs
            .ToDictionary(note => notes.NameOfChild(note.Key), note => note.Value.ToStringUtf8());
    }

    /// <param name="text">Null deletes it.</param>
    public Task WriteNote(string name, string? text, CancellationToken cancel) =>
        etcd.Transact(new() { Success = { text is null ? Keys.Notes[name].Delete() : Keys.Notes[name].Put(text) } }, cancel);

    private static EtcdKey OwnerOf(EtcdConnection etcd) => new EtcdKey(etcd.Options.Prefix)["id"];

    private static KeyValue? Only(ResponseOp response) => response.ResponseRange.Kvs.SingleOrDefault();

    private TxnRequest StateRequest() => new()
    {
        Success = { Keys.First.Get(), Keys.Head.Get(), Keys.Primary.Get(), Keys.Members[""].GetUpTo(Keys.Members.EndOfChildren) },
    };

    private LogState StateIn(TxnResponse result)
    {
        if ((Only(result.Responses[0]), Only(result.Responses[1])) is not ({ } first, { } head))
        {
            throw new StorageException(
                $"etcd has no log at {Keys.Root}, which this data directory belongs to. Check --etcd and --etcd-prefix. "
                + "If etcd has lost its data, docs/cluster.md says how to start the cluster again.");
        }

        var primary = Only(result.Responses[2]) is { } key
            ? new LogPrimary(key.Value.ToStringUtf8(), key.Lease, key.ModRevision)
            : null;
        return new(
            result.Header.Revision, EtcdKey.NumberIn(first.Value.Span), EtcdKey.NumberIn(head.Value.Span), primary,
            [.. result.Responses[3].ResponseRange.Kvs.Select(MemberIn)]);
    }

    private LogMember MemberIn(KeyValue stored)
    {
        var space = stored.Value.Span.IndexOf((byte)' ');
        return new(
            Keys.Members.NameOfChild(stored.Key), stored.Lease,
            EtcdKey.NumberIn(stored.Value.Span[..space]), stored.Value.ToStringUtf8()[(space + 1)..]);
    }

    private async Task Subscribe(IClientStreamWriter<WatchRequest> requests, long after)
    {
        await requests.WriteAsync(new() { CreateRequest = new() { Key = Keys.Primary.Bytes, StartRevision = after + 1 } });
        await requests.WriteAsync(new() { CreateRequest = new() { Key = Keys.Head.Bytes, StartRevision = after + 1 } });
    }
}
