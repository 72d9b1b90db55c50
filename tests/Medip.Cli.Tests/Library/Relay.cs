using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Medip.Cli.Tests.Library;

/// <summary>A TCP proxy on loopback that can stop forwarding without closing, as a dead link or a paused server does.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<TcpClient> sockets = new();
    private volatile bool losesRequests;
    private volatile bool losesAnswers;

    public Relay(Uri target)
    {
        listener.Start();
        Address = new($"http://{listener.LocalEndpoint}");
        _ = Serve(target);
    }

    public Uri Address { get; }

    /// <summary>An address on which nothing listens, for as long as the socket is kept.</summary>
    public static Socket Closed(out Uri address)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        address = new($"http://{socket.LocalEndPoint}");
        return socket;
    }

    public void LoseAnswers() => losesAnswers = true;

    public void LoseEverything() => (losesRequests, losesAnswers) = (true, true);

    /// <summary>Closes the connections that there are, and forwards new ones.</summary>
    public void Reset()
    {
        while (sockets.TryDequeue(out var socket))
        {
            socket.Dispose();
        }

        (losesRequests, losesAnswers) = (false, false);
    }

    public void Dispose()
    {
        listener.Dispose();
        Reset();
    }

    private static async Task Pump(TcpClient from, TcpClient to, Func<bool> loses)
    {
        var (source, sink, buffer) = (from.GetStream(), to.GetStream(), new byte[16_384]);
        while (await source.ReadAsync(buffer) is > 0 and var count)
        {
            await sink.WriteAsync(buffer.AsMemory(0, loses() ? 0 : count));
        }
    }

    private async Task Serve(Uri target)
    {
        while (true)
        {
            _ = Forward(await listener.AcceptTcpClientAsync(), target);
        }
    }

    private async Task Forward(TcpClient near, Uri target)
    {
        var far = new TcpClient { NoDelay = true };
        sockets.Enqueue(near);
        sockets.Enqueue(far);
        try
        {
            await far.ConnectAsync(target.Host, target.Port);
            await Task.WhenAny(Pump(near, far, () => losesRequests), Pump(far, near, () => losesAnswers));
        }
        finally
        {
            if (!losesRequests)
            {
                near.Dispose();
                far.Dispose();
            }
        }
    }
}
