namespace Medip.Server;

/// <summary>A broken invariant or a failed write, on any thread, stops the whole venue: nothing more is acknowledged.</summary>
internal sealed class Breaker
{
    private readonly TaskCompletionSource<Exception> tripped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Gives the first failure. The host ends the process when it completes.</summary>
    public Task<Exception> Tripped => tripped.Task;

    public bool IsTripped => tripped.Task.IsCompleted;

    public void Trip(Exception failure) => tripped.TrySetResult(failure);
}
