using Grpc.Core;

namespace Medip.Client;

/// <summary>A venue's servers, and which of them is believed to be the primary.</summary>
internal sealed class Routes(Route[] all, VenueConnectionOptions options)
{
    private Route current = all[0];

    public Route Current => Volatile.Read(ref current);

    public int Count => all.Length;

    public VenueConnectionOptions Options => options;

    /// <summary>Leaves a server that failed. Calls that fail together move on once, so none skips a good server.</summary>
    public void MoveOn(Route failed, RpcException failure)
    {
        if (failure.IsOutage())
        {
            // Only a configured address is followed, so that no server can send the key elsewhere.
            var named = Uri.TryCreate(failure.Trailers.GetValue(Faults.PrimaryTrailer), UriKind.Absolute, out var primary)
                ? Array.Find(all, route => route != failed && route.Address == primary)
                : null;
            Interlocked.CompareExchange(ref current, named ?? all[(Array.IndexOf(all, failed) + 1) % all.Length], failed);
        }
    }

    /// <summary>Tries the servers in turn until one does it.</summary>
    /// <param name="attempt">Must be harmless to repeat.</param>
    /// <param name="patience">No new round of the servers begins after this.</param>
    /// <param name="cancel">Stops trying.</param>
    public async Task<T> Try<T>(Func<Route, Task<T>> attempt, TimeSpan patience, CancellationToken cancel)
    {
        var began = TimeProvider.System.GetTimestamp();
        for (var tried = 1; ; tried++)
        {
            var route = Current;
            try
            {
                return await attempt(route).ConfigureAwait(false);
            }
            catch (RpcException failure)
            {
                cancel.ThrowIfCancellationRequested();
                MoveOn(route, failure);
                if (!failure.IsPassing() || (tried % Count == 0 && TimeProvider.System.GetElapsedTime(began) >= patience))
                {
                    throw Explain(failure);
                }
            }

            if (tried % Count == 0)
            {
                await Pause(tried / Count, cancel).ConfigureAwait(false);
            }
        }
    }

    /// <summary>
    /// Waits before another round: briefly, since a takeover is short, and unevenly, so that clients do not return as one.
    /// </summary>
    public static Task Pause(int round, CancellationToken cancel) =>
        Task.Delay(Math.Min(round, 8) * Random.Shared.Next(25, 50), cancel);

    public VenueException Explain(RpcException failure) =>
        VenueRejectedException.From(failure) ?? (failure.IsPassing()
            ? new VenueUnavailableException($"Cannot reach a venue{Where()}: {failure.Cause()}", failure)
            : new VenueException(failure.Status.Detail, failure));

    public OutcomeUnknownException Unanswered(RpcException failure) =>
        new($"No answer came from the venue{Where()}, which may have carried out the call: {failure.Cause()}", failure);

    private string Where() => all[0].Address is null
        ? ""
        : " at " + string.Join(", ", all.Select(route => route.Address!.GetLeftPart(UriPartial.Authority)));
}
