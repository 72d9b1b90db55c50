namespace Medip.Server;

/// <summary>
/// Wakes whoever waits for a change. Take <see cref="Next"/> before looking, so that no change falls in between.
/// </summary>
internal sealed class Signal
{
    private TaskCompletionSource? waiting;

    public Task Next
    {
        get
        {
            var fresh = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            return (Interlocked.CompareExchange(ref waiting, fresh, null) ?? fresh).Task;
        }
    }

    public void Raise() => Interlocked.Exchange(ref waiting, null)?.SetResult();
}
