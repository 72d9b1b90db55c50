using System.Diagnostics;
using Grpc.Core;
using Medip.Futures;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>
/// One opening of a venue in a cluster. It begins as a standby, may become the primary once, and ends when it stops being that
/// (see <see cref="ClusterHost"/>). Beside its role it keeps its lease and makes its rounds.
/// </summary>
internal sealed class ClusterMember(ClusterOptions options, EtcdLog shared, ILogger log)
{
    public const string PrimaryTrailer = "medip-primary";

    private const string Gone = "This server is no longer the primary. Connect again and resume.";

    private static readonly string Release = typeof(ClusterMember).Assembly.GetName().Version!.ToString(3);

    private readonly EtcdLease lease = new(shared.Etcd);
    private readonly Signal rounds = new();
    private readonly Trouble trouble = new(log);
    private readonly TaskCompletionSource<string> deposed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Handover> handover = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Venue? venue;
    private volatile Term? term;
    private volatile Steward? steward;
    private volatile LogState? seen;
    private volatile bool serving;
    private long unsurveyed;
    private long enrolledLease;

    public ClusterOptions Options => options;

    public EtcdLog Log => shared;

    /// <summary>The address at which it is reached.</summary>
    public string Name { get; private set; } = "";

    /// <summary>
    /// It takes calls. The epoch fences only writes, so it also needs a running lease: after a pause or a cut, it would otherwise
    /// answer questions from a register that lacks its successor's trades.
    /// </summary>
    public bool IsPrimary => serving && lease.IsSurelyRunning(term!.Primary.Lease);

    /// <summary>How many committed records its own disk lacked when it last heard from etcd.</summary>
    public long Lag => Math.Max(0, (seen?.Head ?? 0) - (venue?.LastOnDisk ?? 0));

    public Term? Term => serving ? term : null;

    public LogMember Self => new(Name, lease.Id, venue?.LastOnDisk ?? 0, Release);

    /// <summary>Its name is its own: no other running member has it.</summary>
    public bool IsEnrolled => lease.Id is not 0 and var id && id == Volatile.Read(ref enrolledLease);

    public Task NextRound => rounds.Next;

    public Pressure Pressure { get; private set; } = new(default, options.QuotaBytes);

    /// <summary>As of its last round.</summary>
    public IEnumerable<ClusterAlert> LastAlerts =>
        seen is { } state && lease.SinceRenewal < options.Etcd.Patience ? AlertsIn(state) : [Alerts.NoQuorum];

    public SharedOutbox? Outbox { get; private set; }

    /// <summary>Its last record, if it ended because no peer's journal goes back that far.</summary>
    public long? StrandedAt { get; private set; }

    public IOutbox Share(Outbox own) => Outbox = new(this, own);

    /// <summary>
    /// Follows and then perhaps leads, until it is stopped, fails or loses its place. It leaves no command in hand.
    /// </summary>
    public async Task Run(Venue opened, Uri listening, CancellationToken stop)
    {
        (venue, Name) = (opened, ClusterOptions.NameOf(options.Advertise ?? listening));
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        await Founding.Finish(opened, shared, trouble, stop);
        Task[] parts =
            [KeepLease(ending.Token), MakeRounds(opened, ending.Token), Task.Run(() => Act(opened, ending.Token), ending.Token)];
        await Task.WhenAny([.. parts, opened.Failed]);
        await ending.CancelAsync();
        await Task.WhenAll(parts).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        handover.TrySetCanceled(CancellationToken.None);
        await Drain(opened);
        await lease.GiveUp();
        if (opened.Failed is { IsCompleted: true, Result: DeposedException failure })
        {
            log.Warning("No longer the primary: {Reason}", failure.Message);
        }

        // The venue's own failure is for the host to report.
        if (!opened.Failed.IsCompleted && Array.Find(parts, part => part.IsFaulted) is { } faulted)
        {
            await faulted;
        }
    }

    /// <summary>On the ring's thread.</summary>
    /// <inheritdoc cref="Term.Append"/>
    public void Commit(long number, ReadOnlySpan<byte> record)
    {
        term!.Append(number, record);
        Interlocked.Add(ref unsurveyed, record.Length);
    }

    /// <summary>Refuses work that must not enter the ring.</summary>
    public void Admit(Work work)
    {
        if (!serving)
        {
            // No trailer, which would say that nothing of the call was done: this may be its second step.
            throw new RpcException(new(StatusCode.Unavailable, Gone));
        }

        // Other work is small and may have a deadline, as a request to cancel has, so it is refused only at the brim.
        var (written, trades) = (Volatile.Read(ref unsurveyed), work is TradingWork or CommandWork { Command: FuturesCommand });
        if (!work.IsUrgent && (trades ? Pressure.IsFullAfter(written) : Pressure.IsBrimmingAfter(written)))
        {
            throw new RejectedException(
                Reason.LimitReached,
                "The venue's replicated log is nearly full. Until there is room, you can only withdraw and suspend.");
        }
    }

    /// <summary>The trailer is there even when it is empty, since it also tells a client that its call was not taken.</summary>
    public RpcException Redirection()
    {
        var primary = seen?.Primary?.Name is { } other && other != Name ? other : "";
        var where = primary.Length > 0 ? $"The primary is {primary}." : "It knows of no primary now: try again.";
        return new(
            new(StatusCode.Unavailable, $"This server is a standby. {where}"), new Metadata { { PrimaryTrailer, primary } });
    }

    public void Learn(LogState state) => seen = state;

    public IEnumerable<ClusterAlert> AlertsIn(LogState state) => Alerts.Of(state, Pressure, Outbox!.InDoubt(state));

    /// <summary>Completes when the successor has committed its first record.</summary>
    public Task HandOver(LogMember successor)
    {
        var request = new Handover(successor, shared);
        return handover.TrySetResult(request) ? request.Done : throw Redirection();
    }

    private async Task Act(Venue opened, CancellationToken cancel)
    {
        log.Information(
            "Following the log of cluster {Cluster} from record {Record}, as {Member}", shared.Id, opened.LastRecord, Name);
        if (await new Follower(this, opened, log).Run(cancel) is not { } won)
        {
            StrandedAt = opened.LastRecord;
            return;
        }

        term = new(shared, won, VenueState.EngineVersion);
        opened.Begin();
        (steward, serving) = (new(this, opened, term, log), true);
        log.Information("Primary in epoch {Epoch}, from record {Record}", won.Epoch, opened.LastRecord);
        opened.PostTrade.File();

        await Task.WhenAny(deposed.Task, handover.Task).WaitAsync(cancel);
        if (deposed.Task.IsCompleted && !handover.Task.IsCompleted)
        {
            log.Warning("No longer the primary: {Reason}", await deposed.Task);
            return;
        }

        var request = await handover.Task;
        log.Information("Handing over to {Successor}", request.Successor.Name);
        await Drain(opened);
        await request.Carry(term, Learn);
    }

    /// <summary>Takes no more work, and lets what was taken be answered.</summary>
    private async Task Drain(Venue opened)
    {
        serving = false;
        opened.Streams.Close(Gone);
        for (var started = Stopwatch.StartNew(); opened.RingDepth > 0 && started.Elapsed < options.Etcd.Lease;)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(1));
        }
    }

    private async Task KeepLease(CancellationToken cancel)
    {
        while (true)
        {
            try
            {
                await lease.Renew(cancel);
                await Task.Delay(ClusterOptions.Round, cancel);
            }
            catch (EtcdUnavailableException silence)
            {
                // The epoch already keeps it from writing. This sends its clients to look for the new primary.
                if (serving && lease.SinceRenewal > options.Etcd.Patience)
                {
                    deposed.TrySetResult($"Its lease could not be renewed ({silence.Message}).");
                }

                await trouble.WaitOut(silence.Message, cancel);
            }
        }
    }

    private async Task MakeRounds(Venue opened, CancellationToken cancel)
    {
        var progress = new Progress(options.Etcd.Patience * 2);
        while (true)
        {
            // Ending the rounds ends the renewals too, which frees the place even if the rest of this member never moves again.
            var onDisk = opened.LastOnDisk;
            var isOwed = serving ? opened.RingDepth > 0 || opened.LastRecord > onDisk : seen?.Primary?.Lease == lease.Id;
            if (progress.HasStalled(onDisk, isOwed))
            {
                log.Warning("No longer the primary: {Reason}", "Nothing reaches its journal. Its disk may have stalled.");
                return;
            }

            try
            {
                await Round(opened, cancel);
            }
            catch (EtcdUnavailableException silence)
            {
                await trouble.WaitOut(silence.Message, cancel);
                continue;
            }

            await Task.Delay(IsEnrolled ? ClusterOptions.Round : ClusterOptions.Round / 10, cancel);
        }
    }

    private async Task Round(Venue opened, CancellationToken cancel)
    {
        if (Self is { Lease: not 0 } self)
        {
            var enrolled = await shared.Announce(self, cancel);
            Volatile.Write(ref enrolledLease, enrolled ? self.Lease : 0);
            if (!enrolled)
            {
                trouble.Note($"another member, or this one's last run, still holds the address {Name}");
            }
        }

        rounds.Raise();
        var chores = steward;
        var state = seen = await shared.Look(cancel);
        if (chores is not null && state.Primary != term!.Primary)
        {
            deposed.TrySetResult("Its lease ran out.");
        }

        opened.PostTrade.File();
        var written = Volatile.Read(ref unsurveyed);
        Pressure = new(await shared.Etcd.Survey(cancel), options.QuotaBytes, WasFull: Pressure.IsFullAfter(written));
        Interlocked.Add(ref unsurveyed, -written);
        if (chores is not null && serving && !deposed.Task.IsCompleted)
        {
            await chores.Round(state, cancel);
        }
    }
}
