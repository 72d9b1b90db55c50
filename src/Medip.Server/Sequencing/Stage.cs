using System.Collections.Concurrent;

namespace Medip.Server;

/// <summary>
/// A thread that does jobs in order. When its queue is full the one who posts waits, which in the end fills the ring.
/// </summary>
internal sealed class Stage : IDisposable
{
    private readonly BlockingCollection<Action> jobs;
    private readonly Breaker breaker;
    private readonly Thread? thread;

    /// <param name="inline">Do each job on the thread that posts it, so that a simulation is repeatable.</param>
    public Stage(string name, int capacity, Breaker breaker, bool inline)
    {
        jobs = new(capacity);
        this.breaker = breaker;
        thread = inline ? null : new(DoAll) { Name = name, IsBackground = true };
        thread?.Start();
    }

    public void Post(Action job)
    {
        if (thread is null)
        {
            Do(job);
        }
        else
        {
            jobs.Add(job);
        }
    }

    /// <summary>Finishes the jobs that were posted.</summary>
    public void Dispose()
    {
        jobs.CompleteAdding();
        thread?.Join();
        jobs.Dispose();
    }

    private void DoAll()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
        {
            Do(job);
        }
    }

    private void Do(Action job)
    {
        try
        {
            if (!breaker.IsTripped)
            {
                job();
            }
        }
        catch (Exception failure)
        {
            breaker.Trip(failure);
        }
    }
}
