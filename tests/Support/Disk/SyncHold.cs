namespace Medip.Testing;

/// <summary>Keeps every sync of a simulated disk waiting until this is disposed.</summary>
internal sealed class SyncHold : IDisposable
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new();

    /// <summary>Completes when a sync is waiting.</summary>
    public Task Reached => _reached.Task;

    public void Dispose() => _released.TrySetResult();

    public void Wait()
    {
        _reached.TrySetResult();
        _released.Task.Wait();
    }
}
