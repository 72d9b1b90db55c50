using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>A streaming call, which the venue can end with a status of its choice.</summary>
internal sealed class OpenStream(Key key, ServerCallContext context, Instant opened, Limits limits) : IDisposable
{
    private readonly CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
    private readonly Lock gate = new();
    private bool disposed;

    public Key Key => key;

    public string Method { get; } = context.Method;

    public string Peer { get; } = context.Peer;

    public Instant Opened => opened;

    /// <summary>Cancelled when the caller goes away or the venue ends the stream.</summary>
    public CancellationToken Ending => ending.Token;

    /// <summary>Why the venue ended it, if it did.</summary>
    public Status? Ended { get; private set; }

    /// <summary>Returns at once, so the ring's thread may call it.</summary>
    public void End(StatusCode code, string why)
    {
        lock (gate)
        {
            if (!disposed && Ended is null)
            {
                Ended = new Status(code, why);
                _ = ending.CancelAsync();
            }
        }
    }

    /// <summary>
    /// Writes a message, unless the reader has stopped reading. The write itself is not cancelled, which would reset the
    /// stream: a reader that comes back gets what was sent and then the status that says how to resume.
    /// </summary>
    public async ValueTask Send<T>(IServerStreamWriter<T> writer, T message, string howToResume)
    {
        var write = writer.WriteAsync(message);
        try
        {
            await (write.IsCompleted ? write : write.WaitAsync(limits.StallTimeout, Ending));
        }
        catch (TimeoutException)
        {
            throw new RpcException(new(
                StatusCode.ResourceExhausted, $"You read nothing for {limits.StallTimeout.TotalSeconds} seconds. {howToResume}"));
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            ending.Dispose();
        }
    }
}
