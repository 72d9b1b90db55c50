using Grpc.Core;

namespace Medip.Client;

/// <summary>
/// Sends the generated clients' calls to the primary. A call goes round the servers once, and only while that cannot double it.
/// </summary>
internal sealed class FailoverInvoker(Routes routes) : CallInvoker
{
    private static readonly string[] Reading = ["Get", "List", "Preview"];

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var timed = options.Deadline is null ? options.WithDeadline(DateTime.UtcNow + routes.Options.CallTimeout) : options;
        if (routes.Count == 1)
        {
            return routes.Current.Invoker.AsyncUnaryCall(method, host, timed, request);
        }

        var reads = Array.Exists(Reading, verb => method.Name.StartsWith(verb, StringComparison.Ordinal));
        var tour = new Tour<AsyncUnaryCall<TResponse>>(routes, invoker => invoker.AsyncUnaryCall(method, host, timed, request));
        var response = tour.Run(call => call.ResponseAsync, failure => reads || failure.WasNotTaken());
        return new(response, Headers(), () => tour.Call.GetStatus(), () => tour.Call.GetTrailers(), tour.Dispose);

        async Task<Metadata> Headers()
        {
            await ((Task)response).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var headers = tour.Call.ResponseHeadersAsync;
            await ((Task)headers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return headers.IsCompletedSuccessfully ? headers.Result : Metadata.Empty;
        }
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        using var call = AsyncUnaryCall(method, host, options, request);
        return call.ResponseAsync.GetAwaiter().GetResult();
    }

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var tour = new Tour<AsyncServerStreamingCall<TResponse>>(
            routes, invoker => invoker.AsyncServerStreamingCall(method, host, options, request));
        var reader = new Reader<TResponse>(
            (started, cancel) => tour.Run(call => call.ResponseStream.MoveNext(cancel), _ => !started),
            () => tour.Call.ResponseStream.Current);
        return new(reader, _ => tour.Call.ResponseHeadersAsync, _ => tour.Call.GetStatus(), _ => tour.Call.GetTrailers(),
            _ => tour.Dispose(), tour);
    }

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options)
    {
        var tour = new Tour<AsyncDuplexStreamingCall<TRequest, TResponse>>(
            routes, invoker => invoker.AsyncDuplexStreamingCall(method, host, options));
        var only = tour.Call;
        var reader = new Reader<TResponse>(
            (_, cancel) => tour.Run(call => call.ResponseStream.MoveNext(cancel), _ => false), () => only.ResponseStream.Current);
        return new(only.RequestStream, reader, _ => only.ResponseHeadersAsync, _ => only.GetStatus(), _ => only.GetTrailers(),
            _ => only.Dispose(), only);
    }

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) =>
        routes.Current.Invoker.AsyncClientStreamingCall(method, host, options);

    private sealed class Tour<TCall> : IDisposable
        where TCall : IDisposable
    {
        private readonly Routes routes;
        private readonly Func<CallInvoker, TCall> start;
        private Route route;
        private int tried = 1;
        private volatile bool disposed;

        public Tour(Routes routes, Func<CallInvoker, TCall> start)
        {
            (this.routes, this.start, route) = (routes, start, routes.Current);
            Call = start(route.Invoker);
        }

        public TCall Call { get; private set; }

        public async Task<T> Run<T>(Func<TCall, Task<T>> answer, Func<RpcException, bool> mayRepeat)
        {
            while (true)
            {
                try
                {
                    return await answer(Call).ConfigureAwait(false);
                }
                catch (RpcException failure) when (failure.IsOutage() && !disposed)
                {
                    routes.MoveOn(route, failure);
                    if (tried++ >= routes.Count || failure.StatusCode == StatusCode.DeadlineExceeded || !mayRepeat(failure))
                    {
                        throw;
                    }
                }

                Call.Dispose();
                route = routes.Current;
                Call = start(route.Invoker);
            }
        }

        public void Dispose()
        {
            disposed = true;
            Call.Dispose();
        }
    }

    private sealed class Reader<T>(Func<bool, CancellationToken, Task<bool>> moveNext, Func<T> current) : IAsyncStreamReader<T>
    {
        private bool started;

        public T Current => current();

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            var more = await moveNext(started, cancellationToken).ConfigureAwait(false);
            started = true;
            return more;
        }
    }
}
