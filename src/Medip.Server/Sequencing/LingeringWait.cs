using System.Diagnostics;
using Disruptor;

namespace Medip.Server;

/// <summary>
/// Keeps the ring's thread awake for a moment after its work, giving way to any other, and then lets it sleep. Commands come in
/// bursts, and waking a thread costs more than matching one.
/// </summary>
internal sealed class LingeringWait : IWaitStrategy
{
    private static readonly TimeSpan Moment = TimeSpan.FromMicroseconds(400);

    private readonly BlockingSpinWaitWaitStrategy sleeping = new();

    public bool IsBlockingStrategy => true;

    public SequenceWaitResult WaitFor(long sequence, DependentSequenceGroup dependentSequences, CancellationToken cancellationToken)
    {
        var start = Stopwatch.GetTimestamp();
        while (dependentSequences.CursorValue < sequence && Stopwatch.GetElapsedTime(start) < Moment)
        {
            Thread.Yield();
        }

        return sleeping.WaitFor(sequence, dependentSequences, cancellationToken);
    }

    public void SignalAllWhenBlocking() => sleeping.SignalAllWhenBlocking();
}
