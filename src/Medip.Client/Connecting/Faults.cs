using Grpc.Core;

namespace Medip.Client;

/// <summary>What a failed call says about its server, and about whether it was received.</summary>
internal static class Faults
{
    public const string PrimaryTrailer = "medip-primary";

    /// <summary>This server is not serving, so another may be.</summary>
    public static bool IsOutage(this RpcException failure) =>
        failure.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded
        || failure.Status.DebugException is HttpRequestException or IOException or { InnerException: TimeoutException };

    /// <summary>The same call may succeed later.</summary>
    public static bool IsPassing(this RpcException failure) =>
        failure.IsOutage() || failure.StatusCode is StatusCode.ResourceExhausted or StatusCode.Aborted or StatusCode.Cancelled;

    /// <summary>There was no connection, or the call was turned away. Any other failure may have followed the command.</summary>
    public static bool WasNotTaken(this RpcException failure) =>
        failure.Status.DebugException is HttpRequestException
        {
            HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
                or HttpRequestError.SecureConnectionError,
        }
        || failure.Trailers.Get(PrimaryTrailer) is not null
        || VenueRejectedException.From(failure) is not null;

    public static string Cause(this RpcException failure) => failure.Status switch
    {
        { DebugException: { } cause } when cause.GetBaseException() is HttpProtocolException =>
            "The connection broke or fell silent.",
        { DebugException: { } cause } when cause.GetBaseException() is not (OperationCanceledException or TimeoutException) =>
            cause.GetBaseException().Message,
        { DebugException: null, Detail.Length: > 0 } => failure.Status.Detail,
        _ => "It did not answer in time.",
    };

    public static RpcException Silence(TimeSpan timeout) =>
        new(new(
            StatusCode.DeadlineExceeded, FormattableString.Invariant($"It was silent for {timeout.TotalSeconds:0.#} seconds.")));

    /// <summary>
    /// The next message of a stream that should neither end nor fall silent. After a failure the call must be disposed.
    /// </summary>
    public static async Task<T> Next<T>(this IAsyncStreamReader<T> stream, TimeSpan timeout, CancellationToken cancel) =>
        await stream.MoveNext(cancel).Within(timeout).ConfigureAwait(false)
            ? stream.Current
            : throw new RpcException(new(StatusCode.Unavailable, "The venue ended the stream."));

    public static async Task<T> Within<T>(this Task<T> answer, TimeSpan timeout)
    {
        try
        {
            return await answer.WaitAsync(timeout).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            // It fails when its call is disposed, which is no news to the application.
            _ = answer.ContinueWith(static task => task.Exception, TaskScheduler.Default);
            throw Silence(timeout);
        }
    }
}
