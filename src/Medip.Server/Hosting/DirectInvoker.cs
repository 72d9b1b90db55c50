using System.Reflection;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Serilog;

namespace Medip.Server;

/// <summary>
/// Lets the generated clients call the gateways in the same process, through the gate but with no network. A call has its
/// place in the ring by the time it returns, so calls keep their order without being awaited. Single calls only.
/// </summary>
internal sealed class DirectInvoker(Venue venue, ILogger log) : CallInvoker, IDisposable
{
    private readonly ServiceProvider services = new ServiceCollection().AddGateways(venue, log).BuildServiceProvider();

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var (gateway, handler, _) = Services.Methods[method.FullName];
        var response = services.GetRequiredService<Gate>().UnaryServerHandler(
            request,
            new Context(method.FullName, options),
            (message, context) => (Task<TResponse>)handler.Invoke(
                services.GetRequiredService(gateway), BindingFlags.DoNotWrapExceptions, null, [message, context], null)!);
        return new(response, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess, () => Metadata.Empty, () => { });
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        AsyncUnaryCall(method, host, options, request).GetAwaiter().GetResult();

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) => throw NoStreams();

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw NoStreams();

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw NoStreams();

    public void Dispose() => services.Dispose();

    private static NotSupportedException NoStreams() => new("A stream needs a connection.");

    private sealed class Context(string method, CallOptions options) : ServerCallContext
    {
        protected override string MethodCore => method;

        protected override string HostCore => "";

        protected override string PeerCore => "direct";

        protected override DateTime DeadlineCore => options.Deadline ?? DateTime.MaxValue;

        protected override Metadata RequestHeadersCore => options.Headers ?? Metadata.Empty;

        protected override CancellationToken CancellationTokenCore => options.CancellationToken;

        protected override Metadata ResponseTrailersCore { get; } = [];

        protected override Status StatusCore { get; set; }

        protected override WriteOptions? WriteOptionsCore { get; set; }

        protected override AuthContext AuthContextCore => new(null, []);

        protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;

        protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
            throw NoStreams();
    }
}
