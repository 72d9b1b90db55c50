using Grpc.Core;
using Medip.Engine;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>A running venue on its data directory: what the gateways send commands to and ask questions of.</summary>
internal sealed class Venue : IDisposable
{
    public const string Stopping = "The venue is stopping. Connect again and resume.";

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    // The last journalled moment is when, after a crash, the quoting clocks are taken to have stopped.
    private static readonly TimeSpan Pulse = TimeSpan.FromSeconds(5);

    private readonly Stack<IDisposable> parts = new();
    private readonly Breaker breaker = new();
    private readonly Publisher publisher;
    private readonly Ledger ledger;
    private readonly Sequencer sequencer;
    private readonly Timer? ticker;
    private readonly bool lacksSnapshot;
    private int lastSession;

    /// <summary>Recovers the venue, or starts a new one in an empty folder. Every proposal is then suspended.</summary>
    /// <exception cref="StorageException">The directory is in use or damaged.</exception>
    public Venue(VenueOptions options, ILogger log)
    {
        Options = options;
        try
        {
            Data = Own(DataDirectory.Lock(options.Disk, options.DataPath));
            if (options.Cluster is null)
            {
                Affiliation.RequireNone(Data);
            }

            var (state, covered) = new Archive(Data).Load(log);
            lacksSnapshot = covered == 0;
            var journalOptions = new JournalOptions(VenueState.EngineVersion) { PrepareInBackground = !options.Inline };
            var journal = Own(FileJournal.Open(Data.Disk, Data.JournalPath, covered, journalOptions, log));
            var register = Own(Recovery.OpenRegister(options.RegisterPath ?? Data.RegisterPath, log));
            register.Damaged += breaker.Trip;
            var recovered = Recovery.Run(Data, state, covered, register);
            log.Information(
                "Recovered {Records} journal records after the snapshot of record {Snapshot}",
                journal.LastRecord - covered, covered);

            var trailing = options.Cluster is null
                ? null
                : Own(new TrailingJournal(journal, breaker, TrailingJournal.UsualGathering));
            publisher = new(state, Own(new PostTradeOffice(Data, register, trailing, breaker, options, log)), options.Limits);
            ledger = new(journal, trailing, recovered, publisher, options);
            if (options.Cluster is null)
            {
                Begin();
                PostTrade.File();
            }
        }
        catch
        {
            Release();
            throw;
        }

        sequencer = new(ledger, breaker, options);
        ticker = options.Ticks ? new(_ => Tick(), null, TickInterval, TickInterval) : null;
    }

    public VenueOptions Options { get; }

    public DataDirectory Data { get; }

    /// <summary>When the clock steps back, this stands still until the clock has caught up.</summary>
    public Instant Now => Instant.Max(Instant.From(Options.Clock.GetUtcNow()), publisher.LastCommit);

    public DateOnly Today => MarketTime.DateOf(Now);

    public VenueView View => publisher.View;

    public PriceBoard Prices => publisher.Prices;

    public FuturesBoard Futures => publisher.Futures;

    public PostTradeOffice PostTrade => publisher.PostTrade;

    public OpenStreams Streams => publisher.Streams;

    /// <summary>The number of the last journal record that is durable.</summary>
    public long LastRecord => ledger.LastRecord;

    public long RingDepth => sequencer.Depth;

    /// <inheritdoc cref="Ledger.LastOnDisk"/>
    public long LastOnDisk => ledger.LastOnDisk;

    /// <summary>It takes no calls, because it is in a cluster and is not surely the primary.</summary>
    public bool IsStandby => Options.Cluster is { IsPrimary: false };

    /// <summary>Completes with the failure that has stopped the venue.</summary>
    public Task<Exception> Failed => breaker.Tripped;

    /// <summary>Starts a venue, a second time if the first found the register damaged and marked it for rebuilding.</summary>
    public static Venue Open(VenueOptions options, ILogger log)
    {
        try
        {
            return new(options, log);
        }
        catch (RegisterUnusableException)
        {
            return new(options, log);
        }
    }

    /// <exception cref="RpcException">It is a standby, and says where the primary is.</exception>
    public void RequirePrimary()
    {
        if (IsStandby)
        {
            throw Options.Cluster!.Redirection();
        }
    }

    public int NewSession() => Interlocked.Increment(ref lastSession);

    /// <summary>The first command of a run, which suspends every proposal. In a cluster it is the takeover.</summary>
    public void Begin() => OutsideTheRing(() =>
    {
        ledger.Run(new CommandWork(Key.Venue, StoredCommand.Of(new Start(Now))));
        ledger.Commit();

        // A new standby starts from a peer's snapshot, and must not have to wait for the close.
        if (lacksSnapshot && Options.Cluster is not null)
        {
            ledger.Checkpoint();
        }
    });

    /// <summary>For a standby, until it begins.</summary>
    public void Follow(JournalRecord committed) => OutsideTheRing(() => ledger.Follow(committed));

    /// <inheritdoc cref="Ledger.Flush"/>
    public bool Flush() => ledger.Flush();

    public void Submit(Work work)
    {
        Options.Cluster?.Admit(work);
        work.Time = Now;
        sequencer.Submit(work);
    }

    /// <summary>Gives the command's facts once it is durable.</summary>
    /// <param name="by">Null for the venue itself.</param>
    /// <exception cref="RejectedException">The command changed nothing.</exception>
    public Task<IReadOnlyList<Fact>> Execute(Caller? by, Command command, bool urgent = false) =>
        Await(new CommandWork(by?.Key.Id ?? Key.Venue, Stored(by, command)) { IsUrgent = urgent || IsStaff(by) });

    /// <summary>Gives the answer to a question that is asked straight after the command, before any other can run.</summary>
    /// <exception cref="RejectedException">The command changed nothing.</exception>
    public Task<T> Execute<T>(Caller by, Command command, Func<VenueState, T> question, bool urgent = false) =>
        Await(new CommandWork<T>(by.Key.Id, Stored(by, command), question) { IsUrgent = urgent || IsStaff(by) });

    /// <summary>Runs a short question on the ring's thread, at the present time. It must copy out what it returns.</summary>
    public Task<T> Ask<T>(Caller? by, Func<VenueState, T> question) =>
        Await(new QueryWork<T>(by?.Key.Id ?? Key.Venue, question) { IsUrgent = IsStaff(by) });

    /// <summary>Brings the venue up to its clock.</summary>
    public Task Advance() => Ask(null, _ => true);

    /// <summary>Makes a key, and gives the only copy of its secret.</summary>
    public async Task<(Key Key, string Secret)> IssueKey(Caller? by, KeyRoles role, string? participant, string name)
    {
        var secret = Key.NewSecret();
        var hash = Convert.ToHexStringLower(Key.HashOf(secret));
        await Execute(by, new IssueKey(role, participant, name, hash));
        return (View.Keys.Last(key => key.Hash == hash), secret);
    }

    /// <summary>Answers all that was taken, then writes a snapshot and closes the files.</summary>
    public void Dispose()
    {
        if (parts.Count == 0)
        {
            return;
        }

        ticker?.Dispose();
        Streams.Close(Stopping);
        sequencer.Stop();
        if (!breaker.IsTripped)
        {
            ledger.Checkpoint();
        }

        Release();
    }

    private static bool IsStaff(Caller? caller) => caller?.Is(KeyRoles.Operator) ?? true;

    private static StoredCommand Stored(Caller? by, Command command) =>
        StoredCommand.Of(command, IsStaff(by) ? StoredCommand.LargestJson : Limits.ParticipantCommandBytes);

    private Task<T> Await<T>(Work<T> work)
    {
        Submit(work);
        return work.Answered;
    }

    // The ring is empty until the venue has begun, so until then its caller's thread is the ledger's.
    private void OutsideTheRing(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure)
        {
            breaker.Trip(failure);
            throw;
        }
    }

    private void Tick()
    {
        var now = Now;
        var due = now >= publisher.NextDeadline || (View.Phase != Phase.Closed && now - publisher.LastCommit >= Pulse);
        if (due && !IsStandby && RingDepth == 0)
        {
            try
            {
                _ = Advance();
            }
            catch (Exception refused) when (refused is RpcException or RejectedException)
            {
                // The venue is stopping, or is so busy that other work moves its time.
            }
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        parts.Push(part);
        return part;
    }

    private void Release()
    {
        while (parts.TryPop(out var part))
        {
            try
            {
                part.Dispose();
            }
            catch (IOException failure)
            {
                breaker.Trip(failure);
            }
        }
    }
}
