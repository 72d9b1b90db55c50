using System.Collections.Concurrent;
using Grpc.Core;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>
/// All that follows a durable fact, off the ring's thread: the register on one thread, and slow files on another.
/// </summary>
internal sealed class PostTradeOffice(
    DataDirectory data, Register register, TrailingJournal? trailing, Breaker breaker, VenueOptions options, ILogger log)
    : IDisposable
{
    private const int FactsAtOnce = 5000;

    private readonly ConcurrentQueue<(long Last, Fact[] Facts)> unregistered = new();
    private readonly Stage registering = new("register", capacity: 256, breaker, options.Inline);
    private readonly Stage filing = new("files", capacity: 4, breaker, options.Inline);
    private readonly PostTradeFiles files =
        new(register, data.Disk, data.Root, options.Cluster?.Share(new(data.Disk, data.Root)));
    private readonly ConcurrentDictionary<string, Signal> feeds = new();
    private readonly Signal progress = new();
    private readonly CancellationTokenSource stopping = new();
    private long published = register.Position;
    private long filed = -1;
    private int filingDue;

    public Register Register => register;

    /// <summary>How many durable facts the register has yet to store.</summary>
    public long Lag => Math.Max(0, Volatile.Read(ref published) - register.Position);

    /// <summary>How many the outbox and the reports have yet to take in.</summary>
    public long FilingLag => Math.Max(0, Volatile.Read(ref published) - Volatile.Read(ref filed));

    public void Record(long lastFact, Fact[] facts)
    {
        Volatile.Write(ref published, lastFact);
        unregistered.Enqueue((lastFact, facts));
        registering.Post(Store);
    }

    public void Archive(Checkpoint checkpoint) => filing.Post(() => new Archive(data).Write(checkpoint));

    /// <summary>Brings the outbox and the reports up to date, unless that is already waiting its turn.</summary>
    public void File()
    {
        if (Interlocked.Exchange(ref filingDue, 1) == 0)
        {
            filing.Post(WriteFiles);
        }
    }

    /// <summary>Completes when the recipient's private stream may have grown.</summary>
    public Task NextEvent(string recipient) => feeds.GetOrAdd(recipient, _ => new()).Next;

    /// <summary>The register, once it holds the effect of every command that has been answered.</summary>
    public async ValueTask<Register> Registered(CancellationToken cancel)
    {
        await Until(() => register.Position, cancel);
        return register;
    }

    /// <summary>Completes when the outbox and the reports show every command that has been answered.</summary>
    public Task Filed(CancellationToken cancel) => Until(() => Volatile.Read(ref filed), cancel);

    /// <summary>
    /// Finishes the register and the checkpoints. Instructions that are half written are finished by the next start.
    /// </summary>
    public void Dispose()
    {
        stopping.Cancel();
        registering.Dispose();
        filing.Dispose();
        stopping.Dispose();
    }

    // Whatever has queued up meanwhile goes into the same transaction, and leaves its own job with nothing to do.
    private void Store()
    {
        var (facts, last) = (new List<Fact>(), 0L);
        while (facts.Count < FactsAtOnce && unregistered.TryDequeue(out var next))
        {
            facts.AddRange(next.Facts);
            last = next.Last;
        }

        if (facts.Count > 0 && (trailing?.Flush() ?? true))
        {
            register.Apply(last - facts.Count + 1, facts);
            progress.Raise();
            foreach (var recipient in facts.SelectMany(fact => fact.Recipients()))
            {
                feeds.GetValueOrDefault(recipient)?.Raise();
            }

            File();
        }
    }

    private void WriteFiles()
    {
        Interlocked.Exchange(ref filingDue, 0);
        var position = register.Position;
        try
        {
            foreach (var batch in files.CatchUp(stopping.Token).Batches)
            {
                log.Information("Settlement batch {Batch} is in the outbox", batch);
            }

            Volatile.Write(ref filed, position);
            progress.Raise();
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            log.Information("The outbox will be brought up to date at the next start");
        }
    }

    private async Task Until(Func<long> position, CancellationToken cancel)
    {
        var wanted = Volatile.Read(ref published);
        for (var next = progress.Next; position() < wanted; next = progress.Next)
        {
            if (await Task.WhenAny(next, breaker.Tripped).WaitAsync(cancel) != next)
            {
                throw new RpcException(new(StatusCode.Unavailable, "The venue failed and is stopping."));
            }
        }
    }
}
