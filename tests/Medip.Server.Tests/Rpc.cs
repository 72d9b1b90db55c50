using System.Reflection;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Reflection.V1;
using Medip.Client;

namespace Medip.Server.Tests;

/// <summary>One of the RPCs that a running server lists, callable with any bytes.</summary>
internal sealed record Rpc(MethodDescriptor Method)
{
    private static readonly Marshaller<byte[]> Bytes = new(bytes => bytes, bytes => bytes);

    private static readonly Dictionary<string, ServiceDescriptor> Known = (
        from assembly in new[] { typeof(VenueConnection), typeof(Venue), typeof(ServerReflection), typeof(Grpc.Health.V1.Health) }
        from type in assembly.Assembly.GetTypes()
        let descriptor = type.GetProperty("Descriptor", BindingFlags.Public | BindingFlags.Static)
        where descriptor?.PropertyType == typeof(ServiceDescriptor)
        select (ServiceDescriptor)descriptor.GetValue(null)!).ToDictionary(service => service.FullName);

    /// <summary>Such as <c>TradingService.Accept</c>.</summary>
    public string Name => $"{Method.Service.Name}.{Method.Name}";

    public bool OnlyReads =>
        Method.Name.StartsWith("List", StringComparison.Ordinal) || Method.Name.StartsWith("Get", StringComparison.Ordinal)
        || Method.Name is "PreviewSettlement" or "PreviewRightsIssue" || IsEndless;

    public bool IsEndless =>
        Method.Name.StartsWith("Subscribe", StringComparison.Ordinal) || Method.Name is "StreamEvents" or "Watch";

    public static async Task<List<Rpc>> Of(TestVenue venue)
    {
        using var reflection = new ServerReflection.ServerReflectionClient(venue.Operator.Invoker).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
        var services = (await reflection.ResponseStream.Next()).ListServicesResponse.Service.Select(service => service.Name);
        return [.. services.Order(StringComparer.Ordinal).SelectMany(name => Known[name].Methods)
            .Select(method => new Rpc(method))];
    }

    public IMessage NewRequest() => Method.InputType.Parser.ParseFrom(ByteString.Empty);

    public Task<(Status Status, List<IMessage> Responses)> Call(CallInvoker invoker, IMessage request) =>
        Call(invoker, request.ToByteArray());

    /// <summary>Every kind of call looks alike on the wire. A stream with no end is left as soon as it has opened.</summary>
    public async Task<(Status Status, List<IMessage> Responses)> Call(
        CallInvoker invoker, byte[] request, Metadata? headers = null)
    {
        var method = new Method<byte[], byte[]>(MethodType.ServerStreaming, Method.Service.FullName, Method.Name, Bytes, Bytes);
        using var call =
            invoker.AsyncServerStreamingCall(method, null, new(headers, DateTime.UtcNow + Streams.Patience), request);
        var responses = new List<IMessage>();
        try
        {
            // A private stream may have nothing to say, and shows by this header that it is open.
            var isOpen = (await call.ResponseHeadersAsync).Get("medip-after") is not null;
            while (!(IsEndless && (isOpen || responses.Count > 0)) && await call.ResponseStream.MoveNext())
            {
                responses.Add(Method.OutputType.Parser.ParseFrom(call.ResponseStream.Current));
            }

            return (Status.DefaultSuccess, responses);
        }
        catch (RpcException failure)
        {
            return (failure.Status, responses);
        }
    }
}
