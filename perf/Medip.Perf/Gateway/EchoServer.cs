using Grpc.Core;
using Medip.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Medip.Perf;

/// <summary>The floor of a gateway: a gRPC duplex stream that answers each message at once, and does nothing else.</summary>
internal sealed class EchoServer : TradingService.TradingServiceBase
{
    private static readonly Outcome Live =
        new() { Proposal = new() { Status = ProposalStatus.Live, Counting = Counting.Counts } };

    public static int Run()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());

        // As in the venue, so that the floor has the same transport.
        builder.WebHost.UseSockets(sockets => sockets.UnsafePreferInlineScheduling = true);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(System.Net.IPAddress.Loopback, 0, endpoint => endpoint.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton<EchoServer>().AddRouting().AddGrpc();
        using var app = builder.Build();
        app.MapGrpcService<EchoServer>();
        app.Lifetime.ApplicationStarted.Register(() => Console.WriteLine(app.Urls.Single()));
        app.Run();
        return 0;
    }

    public override async Task Session(
        IAsyncStreamReader<SessionRequest> requestStream,
        IServerStreamWriter<SessionResponse> responseStream,
        ServerCallContext context)
    {
        while (await requestStream.MoveNext())
        {
            await responseStream.WriteAsync(new() { Tag = requestStream.Current.Tag, Outcomes = { Live } });
        }
    }
}
