using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client;

namespace Medip.Client;

/// <summary>Makes the channel to one address.</summary>
internal static class Channels
{
    private const int LargestMessage = 64 << 20;

    public static GrpcChannel Open(Uri address, VenueConnectionOptions options)
    {
        // The handler takes no less than a second for either half of a ping.
        var ping = TimeSpan.FromSeconds(Math.Max(1, options.SilenceTimeout.TotalSeconds * 0.4));
        var handler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            AllowAutoRedirect = false,
            EnableMultipleHttp2Connections = true,
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            KeepAlivePingDelay = ping,
            KeepAlivePingTimeout = ping,
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.Always,
            ConnectTimeout = options.SilenceTimeout * 2,

            // This also turns off the channel's own back-off, which would shun a returning server for many seconds.
            ConnectCallback = (context, cancel) => Connect(context.DnsEndPoint, options.SilenceTimeout, cancel),
        };
        if (options.Authorities is { } authorities)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        if (options.ClientCertificate is { } certificate)
        {
            handler.SslOptions.ClientCertificates = [certificate];
        }

        return GrpcChannel.ForAddress(
            address, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = LargestMessage });
    }

    private static async ValueTask<Stream> Connect(DnsEndPoint endpoint, TimeSpan timeout, CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(endpoint, cancel).AsTask().WaitAsync(timeout, cancel).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
