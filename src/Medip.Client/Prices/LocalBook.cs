using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Grpc.Core;
using Medip.V1;

namespace Medip.Client;

/// <summary>A copy of the venue's prices that keeps itself up to date, reconnects, and says when it is stale.</summary>
public sealed class LocalBook : IAsyncDisposable
{
    private readonly Routes routes;
    private readonly SubscribeRequest request;
    private readonly Action<MarketStatus> onStatus;
    private readonly CancellationTokenSource closing = new();
    private readonly Task following;
    private volatile State state;

    private LocalBook(Routes routes, SubscribeRequest request, Action<MarketStatus> onStatus, Subscription first)
    {
        (this.routes, this.request, this.onStatus) = (routes, request, onStatus);
        state = new(first.Snapshot);
        onStatus(first.Snapshot.Status);
        following = Follow(first, closing.Token);
    }

    /// <summary>The latest that is known. Look at <see cref="BookSnapshot.IsStale"/> before trusting it.</summary>
    public BookSnapshot Current => state.Snapshot;

    /// <summary>
    /// The present snapshot and then each new one, about one a second at least while connected, and one on becoming stale. A slow
    /// reader skips to the latest. Any number may read at once. It ends when the book is disposed.
    /// </summary>
    /// <exception cref="VenueException">The book cannot recover, as when its key is revoked.</exception>
    public async IAsyncEnumerable<BookSnapshot> ReadAllAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var seen = state;
            yield return seen.Snapshot;
            if (seen.IsLast)
            {
                seen.Failure?.Throw();
                yield break;
            }

            await seen.Replaced.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Ends the subscription, and leaves the book stale.</summary>
    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync().ConfigureAwait(false);
        await following.ConfigureAwait(false);
    }

    internal static async Task<LocalBook> Open(
        Routes routes, SubscribeRequest request, Action<MarketStatus> onStatus, CancellationToken cancel) =>
        new(routes, request, onStatus,
            await Subscribe(routes, request, routes.Options.RetryTimeout, cancel).ConfigureAwait(false));

    private static Task<Subscription> Subscribe(
        Routes routes, SubscribeRequest request, TimeSpan patience, CancellationToken cancel)
    {
        return routes.Try(Attempt, patience, cancel);

        async Task<Subscription> Attempt(Route route)
        {
            var call = new MarketDataService.MarketDataServiceClient(route.Invoker)
                .Subscribe(request, cancellationToken: CancellationToken.None);
            try
            {
                var first = await call.ResponseStream.Next(routes.Options.SilenceTimeout, cancel).ConfigureAwait(false);
                return new(route, call, BookSnapshot.After(null, first));
            }
            catch
            {
                call.Dispose();
                throw;
            }
        }
    }

    private async Task Follow(Subscription subscription, CancellationToken cancel)
    {
        try
        {
            while (true)
            {
                await Read(subscription, cancel).ConfigureAwait(false);
                Publish(new(Current.Stale()));
                await Routes.Pause(1, cancel).ConfigureAwait(false);
                subscription = await Subscribe(routes, request, TimeSpan.MaxValue, cancel).ConfigureAwait(false);
                Publish(new(subscription.Snapshot));
            }
        }
        catch (Exception failure)
        {
            var told = cancel.IsCancellationRequested ? null : ExceptionDispatchInfo.Capture(failure);
            Publish(new(Current.Stale(), IsLast: true, told));
        }
    }

    /// <summary>Returns when the subscription is lost for a cause that may pass.</summary>
    private async Task Read(Subscription subscription, CancellationToken cancel)
    {
        var silence = routes.Options.SilenceTimeout + TimeSpan.FromMilliseconds(request.IntervalMs);
        using var call = subscription.Call;
        try
        {
            while (true)
            {
                var update = await call.ResponseStream.Next(silence, cancel).ConfigureAwait(false);
                onStatus(update.Status);
                Publish(new(BookSnapshot.After(Current, update)));
            }
        }
        catch (RpcException failure) when (!cancel.IsCancellationRequested)
        {
            routes.MoveOn(subscription.Route, failure);
            if (!failure.IsPassing())
            {
                throw routes.Explain(failure);
            }
        }
    }

    private void Publish(State next)
    {
        var before = state;
        state = next;
        before.Replaced.SetResult();
    }

    private sealed record Subscription(Route Route, AsyncServerStreamingCall<SubscribeResponse> Call, BookSnapshot Snapshot);

    private sealed record State(BookSnapshot Snapshot, bool IsLast = false, ExceptionDispatchInfo? Failure = null)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
