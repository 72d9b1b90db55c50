using Grpc.Core;

namespace Medip.Testing;

internal static class Streams
{
    /// <summary>Long enough for a machine under load; a test that passes never waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <summary>Reads on to the first message that matches, and fails if the stream ends or stays silent.</summary>
    public static async Task<T> Next<T>(this IAsyncStreamReader<T> stream, Func<T, bool>? matches = null)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (await stream.MoveNext(patience.Token))
        {
            if (matches?.Invoke(stream.Current) ?? true)
            {
                return stream.Current;
            }
        }

        throw new InvalidOperationException("The stream ended before the message came.");
    }

    public static Task Until(Func<bool> condition) => Until(() => Task.FromResult(condition()));

    public static async Task Until(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await condition())
        {
            await Task.Delay(5, patience.Token);
        }
    }

    /// <summary>Reads to the end of a stream that is expected to fail.</summary>
    public static async Task<Status> Failure<T>(this IAsyncStreamReader<T> stream) =>
        (await Assert.ThrowsAsync<RpcException>(() => stream.Next(_ => false))).Status;

    public static Task<RpcException> Failure<T>(this AsyncUnaryCall<T> call) =>
        Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
}
