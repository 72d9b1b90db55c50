using Grpc.Core;

namespace Medip.Screens;

/// <summary>Follows a stream of prices for as long as a page lasts, and knows whether they are current.</summary>
internal sealed class Feed
{
    public static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    // The venue sends something about every second.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(4);

    public bool IsLive { get; private set; }

    /// <summary>Why it is not live, once that is known.</summary>
    public RpcException? Lost { get; private set; }

    public async Task Follow<TUpdate>(
        Func<CancellationToken, IAsyncEnumerable<TUpdate>> subscribe, Action<TUpdate> take, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                using var silence = CancellationTokenSource.CreateLinkedTokenSource(stop);
                await foreach (var update in subscribe(silence.Token))
                {
                    take(update);
                    silence.CancelAfter(LongestSilence);
                    (IsLive, Lost) = (true, null);
                }
            }
            catch (RpcException failure)
            {
                Lost = failure;
            }
            catch (ObjectDisposedException)
            {
                // The user has been signed out.
                return;
            }

            IsLive = false;
            await Task.Delay(RetryDelay, stop);
        }
    }
}
