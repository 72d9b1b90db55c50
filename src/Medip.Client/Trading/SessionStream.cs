using System.Collections.Concurrent;
using System.Globalization;
using System.Threading.Channels;
using Grpc.Core;
using Medip.V1;

namespace Medip.Client;

/// <summary>
/// One duplex trading stream: gathers commands into messages, matches the answers to them, and keeps the heartbeat.
/// </summary>
internal sealed class SessionStream : IAsyncDisposable
{
    public const int CommandsPerMessage = 1000;
    public const int CommandsAwaited = 100_000;

    private readonly Routes routes;
    private readonly Route route;
    private readonly AsyncDuplexStreamingCall<SessionRequest, SessionResponse> call;

    // Bounded by CommandsAwaited.
    private readonly Channel<Batch> unsent = Channel.CreateUnbounded<Batch>();
    private readonly ConcurrentQueue<List<Batch>> unanswered = new();
    private readonly CancellationTokenSource ending = new();
    private readonly Task running;
    private int awaited;
    private volatile bool closing;
    private volatile VenueException? failure;

    private SessionStream(
        Routes routes, Route route, AsyncDuplexStreamingCall<SessionRequest, SessionResponse> call, TimeSpan beat)
    {
        (this.routes, this.route, this.call, Ended) = (routes, route, call, ending.Token);
        running = Run(beat);
    }

    public CancellationToken Ended { get; }

    public VenueException? Failure => failure;

    public static async Task<SessionStream> Open(Routes routes, Route route, CancellationToken cancel)
    {
        var silence = routes.Options.SilenceTimeout;
        var call = new TradingService.TradingServiceClient(route.Invoker).Session(cancellationToken: CancellationToken.None);
        try
        {
            var headers = await call.ResponseHeadersAsync.WaitAsync(cancel).Within(silence).ConfigureAwait(false);
            if (!double.TryParse(headers.GetValue("medip-heartbeat-timeout-ms"), CultureInfo.InvariantCulture, out var allowedMs))
            {
                // A refusal has no such header, and reading gives its status.
                await call.ResponseStream.Next(silence, cancel).ConfigureAwait(false);
            }

            return new(
                routes, route, call, TimeSpan.FromMilliseconds(Math.Max(1, Math.Min(allowedMs, silence.TotalMilliseconds) / 5)));
        }
        catch
        {
            call.Dispose();
            throw;
        }
    }

    public Task<Outcome[]> Send(TradingCommand[] commands)
    {
        if (Interlocked.Add(ref awaited, commands.Length) > CommandsAwaited)
        {
            Interlocked.Add(ref awaited, -commands.Length);
            var full = $"{CommandsAwaited} commands await their answers. Await some before sending more.";
            return Task.FromException<Outcome[]>(new VenueRejectedException(RejectionReason.LimitReached, full));
        }

        var batch = new Batch(commands);
        return unsent.Writer.TryWrite(batch) ? batch.Task : Task.FromException<Outcome[]>(NotSent());
    }

    public async ValueTask DisposeAsync()
    {
        closing = true;
        unsent.Writer.TryComplete();
        await running.ConfigureAwait(false);
        ending.Dispose();
    }

    private async Task Run(TimeSpan beat)
    {
        var writing = Write();
        using (new Timer(_ => unsent.Writer.TryWrite(new([])), null, beat, beat))
        {
            try
            {
                await Read().ConfigureAwait(false);
            }
            catch (RpcException broken) when (!closing || !unanswered.IsEmpty)
            {
                routes.MoveOn(route, broken);
                failure = routes.Explain(broken);
            }
            catch (RpcException)
            {
                // The venue ends a closed session's stream once it has suspended the proposals.
            }
        }

        // Whoever learns from a failed command that the session is over must find the token cancelled already.
        var told = ending.CancelAsync();
        unsent.Writer.TryComplete();
        call.Dispose();
        await writing.ConfigureAwait(false);
        foreach (var batch in unanswered.SelectMany(message => message).Where(batch => batch.Commands.Length > 0))
        {
            batch.SetException(
                new OutcomeUnknownException("The session ended before the answer came. Its proposals are suspended.", failure));
        }

        await foreach (var batch in unsent.Reader.ReadAllAsync().ConfigureAwait(false))
        {
            _ = batch.Commands.Length > 0 && batch.TrySetException(NotSent());
        }

        await told.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task Read()
    {
        while (true)
        {
            var response =
                await call.ResponseStream.Next(routes.Options.SilenceTimeout, CancellationToken.None).ConfigureAwait(false);
            if (!unanswered.TryPeek(out var message) || message.Sum(batch => batch.Commands.Length) != response.Outcomes.Count)
            {
                throw new RpcException(new(StatusCode.Internal, "The venue's answer does not fit what was sent."));
            }

            unanswered.TryDequeue(out _);
            Interlocked.Add(ref awaited, -response.Outcomes.Count);
            var next = 0;
            foreach (var batch in message)
            {
                var outcomes = new Outcome[batch.Commands.Length];
                for (var i = 0; i < outcomes.Length; i++)
                {
                    outcomes[i] = response.Outcomes[next++];
                }

                batch.SetResult(outcomes);
            }
        }
    }

    private async Task Write()
    {
        try
        {
            while (await unsent.Reader.WaitToReadAsync(Ended).ConfigureAwait(false))
            {
                var (request, message) = (new SessionRequest(), new List<Batch>());
                while (unsent.Reader.TryPeek(out var batch)
                    && request.Commands.Count + batch.Commands.Length <= CommandsPerMessage)
                {
                    unsent.Reader.TryRead(out _);
                    request.Commands.AddRange(batch.Commands);
                    message.Add(batch);

                    // The venue takes only a few of these in one message, which gathering must not exceed.
                    if (Array.Exists(batch.Commands,
                        command => command is { Withdraw.All: true } or { Suspend.All: true } or { Resume.All: true }))
                    {
                        break;
                    }
                }

                unanswered.Enqueue(message);
                await call.RequestStream.WriteAsync(request).ConfigureAwait(false);
            }

            await call.RequestStream.CompleteAsync().ConfigureAwait(false);
        }
        catch (Exception broken)
            when (broken is RpcException or InvalidOperationException or OperationCanceledException or IOException)
        {
            // The reader meets the same failure, with its status.
        }
    }

    private VenueUnavailableException NotSent() => new("The session has ended, so the command was not sent.", failure);

    private sealed class Batch(TradingCommand[] commands)
        : TaskCompletionSource<Outcome[]>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TradingCommand[] Commands => commands;
    }
}
