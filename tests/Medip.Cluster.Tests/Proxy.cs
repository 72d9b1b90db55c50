using System.Net;
using System.Net.Sockets;

namespace Medip.Cluster.Tests;

/// <summary>
/// Stands between a client and a loopback server, and can stop forwarding without closing anything, as a cut cable does.
/// </summary>
internal sealed class Proxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private volatile TaskCompletionSource requests = new();
    private volatile TaskCompletionSource replies = new();

    public Proxy(Uri server)
    {
        Mend();
        listener.Start();
        Address = new($"http://{listener.LocalEndpoint}");
        _ = Accept(server.Port, stop.Token);
    }

    public Uri Address { get; }

    public void Cut()
    {
        requests = new(TaskCreationOptions.RunContinuationsAsynchronously);
        HoldReplies();
    }

    public void HoldReplies() => replies = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>What was held back is delivered, late.</summary>
    public void Mend()
    {
        requests.TrySetResult();
        replies.TrySetResult();
    }

    /// <summary>Drops its connections, and takes no more.</summary>
    public void Close()
    {
        stop.Cancel();
        listener.Dispose();
    }

    public void Dispose()
    {
        Close();
        stop.Dispose();
    }

    private static async Task Pump(Socket from, Socket to, Func<Task> open, CancellationToken cancel)
    {
        var buffer = new byte[64 << 10];
        for (int count; (count = await from.ReceiveAsync(buffer, cancel)) > 0;)
        {
            await open().WaitAsync(cancel);
            await to.SendAsync(buffer.AsMemory(0, count), cancel);
        }
    }

    private async Task Accept(int port, CancellationToken cancel)
    {
        while (true)
        {
            _ = Forward(await listener.AcceptSocketAsync(cancel), port, cancel);
        }
    }

    private async Task Forward(Socket client, int port, CancellationToken cancel)
    {
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using (client)
        {
            client.NoDelay = true;
            await server.ConnectAsync(IPAddress.Loopback, port, cancel);
            await Task.WhenAny(
                Pump(client, server, () => requests.Task, cancel), Pump(server, client, () => replies.Task, cancel));
        }
    }
}
