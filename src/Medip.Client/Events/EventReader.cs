using System.Globalization;
using System.Runtime.CompilerServices;
using Grpc.Core;
using Medip.V1;

namespace Medip.Client;

/// <summary>Follows a private stream from one connection to the next.</summary>
internal static class EventReader
{
    public static async IAsyncEnumerable<StreamEventsResponse> Read(
        Routes routes, ulong after, [EnumeratorCancellation] CancellationToken cancel)
    {
        for (var (request, breaks) = (new StreamEventsRequest { After = after }, 1); ; breaks++)
        {
            var (route, call, position) = await Open(routes, request, TimeSpan.MaxValue, cancel).ConfigureAwait(false);
            using (call)
            {
                while (await Next(routes, route, call, cancel).ConfigureAwait(false) is { } next)
                {
                    if (next.Sequence != position + 1)
                    {
                        throw new VenueException($"The venue sent event {next.Sequence} after event {position}.");
                    }

                    (position, breaks) = (next.Sequence, 1);
                    yield return next;
                }
            }

            request = new() { After = position };
            await Routes.Pause(breaks, cancel).ConfigureAwait(false);
        }
    }

    public static async Task<ulong> Position(Routes routes, StreamStart start, CancellationToken cancel)
    {
        var (_, call, position) =
            await Open(routes, new() { Start = start }, routes.Options.RetryTimeout, cancel).ConfigureAwait(false);
        call.Dispose();
        return position;
    }

    private static Task<(Route, AsyncServerStreamingCall<StreamEventsResponse>, ulong)> Open(
        Routes routes, StreamEventsRequest request, TimeSpan patience, CancellationToken cancel)
    {
        return routes.Try(Attempt, patience, cancel);

        async Task<(Route, AsyncServerStreamingCall<StreamEventsResponse>, ulong)> Attempt(Route route)
        {
            var call = new PrivateStreamService.PrivateStreamServiceClient(route.Invoker)
                .StreamEvents(request, cancellationToken: cancel);
            try
            {
                var headers = await call.ResponseHeadersAsync.Within(routes.Options.SilenceTimeout).ConfigureAwait(false);
                if (ulong.TryParse(headers.GetValue("medip-after"), CultureInfo.InvariantCulture, out var position))
                {
                    return (route, call, position);
                }

                // A refusal has no such header, and reading gives its status.
                await call.ResponseStream.Next(routes.Options.SilenceTimeout, cancel).ConfigureAwait(false);
                throw new VenueException("The venue did not say where the stream starts.");
            }
            catch
            {
                call.Dispose();
                throw;
            }
        }
    }

    /// <summary>Null when the stream must be opened again.</summary>
    private static async Task<StreamEventsResponse?> Next(
        Routes routes, Route route, AsyncServerStreamingCall<StreamEventsResponse> call, CancellationToken cancel)
    {
        try
        {
            return await call.ResponseStream.Next(Timeout.InfiniteTimeSpan, cancel).ConfigureAwait(false);
        }
        catch (RpcException failure)
        {
            cancel.ThrowIfCancellationRequested();
            routes.MoveOn(route, failure);
            return failure.IsPassing() ? null : throw routes.Explain(failure);
        }
    }
}
