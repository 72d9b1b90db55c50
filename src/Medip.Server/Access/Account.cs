using Medip.Primitives;

namespace Medip.Server;

/// <summary>What one caller is using of the venue: a participant with all its keys, or any other key alone.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design", "CA1001", Justification = "A semaphore that is only awaited holds no handle.")]
internal sealed class Account(Limits limits)
{
    private readonly Allowance commands = new(limits.CommandsPerSecond);
    private readonly Allowance events = new(limits.EventsPerSecond);
    private int calls;

    /// <summary>Its questions take turns, so that however costly they are, they hold few of the threads that all share.</summary>
    public SemaphoreSlim Turns { get; } = new(limits.QueriesAtOnce);

    /// <summary>Withdrawals have as much room again as other calls, which therefore cannot keep them out.</summary>
    public void BeginCall()
    {
        if (Interlocked.Increment(ref calls) > 2L * limits.CallsAtOnce)
        {
            EndCall();
            throw TooManyCalls();
        }
    }

    public void EndCall() => Interlocked.Decrement(ref calls);

    public void Spend(int amount)
    {
        if (amount == 0)
        {
            return;
        }

        if (Volatile.Read(ref calls) > limits.CallsAtOnce)
        {
            throw TooManyCalls();
        }

        if (events.IsOverdrawn)
        {
            throw new RejectedException(
                Reason.LimitReached,
                $"Your commands may cause {limits.EventsPerSecond} private events a second. A requote causes none.");
        }

        if (!commands.TryUse(amount))
        {
            throw new RejectedException(
                Reason.LimitReached,
                $"You may send {limits.CommandsPerSecond} commands a second; a query counts as {Limits.QueryCost}.");
        }
    }

    /// <summary>
    /// Storing a fact costs far more than matching, and is known only afterwards. The next commands pay for it.
    /// </summary>
    public void Caused(int facts)
    {
        if (facts > 0)
        {
            events.Use(facts);
        }
    }

    private RejectedException TooManyCalls() =>
        new(Reason.LimitReached, $"You may have {limits.CallsAtOnce} calls awaiting their answers. This one was not taken.");
}
