using System.ComponentModel;
using Disruptor;
using Disruptor.Dsl;
using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>The ring: gives all work one order, and hands it to the <see cref="Ledger"/> on one thread.</summary>
internal sealed class Sequencer : IEventHandler<Sequencer.Place>
{
    public const int Capacity = 1 << 16;

    /// <summary>Ordinary work is refused when fewer places than this are free.</summary>
    private const int Reserve = Capacity / 4;

    private readonly Disruptor<Place> disruptor;
    private readonly RingBuffer<Place> ring;
    private readonly Ledger ledger;
    private readonly Breaker breaker;
    private readonly int? core;
    private readonly Lock entry = new();
    private long entered;
    private long done;
    private bool stopping;

    public Sequencer(Ledger ledger, Breaker breaker, VenueOptions options)
    {
        (this.ledger, this.breaker, core) = (ledger, breaker, options.Core);
        IWaitStrategy wait = options.Spin ? new BusySpinWaitStrategy() : new LingeringWait();

        // Producers take turns at a lock, which also lets a stop know that no work is on its way in.
        disruptor = new(() => new Place(), Capacity, TaskScheduler.Default, ProducerType.Single, wait);
        disruptor.HandleEventsWith(this);
        ring = disruptor.RingBuffer;
        disruptor.Start();
    }

    /// <summary>How much work is waiting or in hand.</summary>
    public long Depth => Volatile.Read(ref entered) - Volatile.Read(ref done);

    /// <exception cref="RpcException">The venue is full, stopping or broken, and the work was not taken.</exception>
    public void Submit(Work work)
    {
        lock (entry)
        {
            if (stopping || breaker.IsTripped)
            {
                throw new RpcException(new(StatusCode.Unavailable, "The venue is stopping. The command was not taken."));
            }

            if ((!work.IsUrgent && Depth >= Capacity - Reserve) || !ring.TryNext(out var sequence))
            {
                throw new RejectedException(Reason.LimitReached, "The venue is overloaded. The command was not taken.");
            }

            ring[sequence].Work = work;
            Volatile.Write(ref entered, sequence + 1);
            ring.Publish(sequence);
        }
    }

    /// <summary>Takes no more work, and returns once all that was taken has been answered.</summary>
    public void Stop()
    {
        lock (entry)
        {
            stopping = true;
        }

        // The Disruptor's own Shutdown would not wait for a handler that has yet to start.
        SpinWait.SpinUntil(() => Depth == 0);
        disruptor.Halt();
    }

    public void OnStart()
    {
        Thread.CurrentThread.Name = "engine";
        try
        {
            if (core is not null)
            {
                CorePinning.PinThisThread(core.Value);
            }
        }
        catch (Win32Exception failure)
        {
            breaker.Trip(failure);
        }
    }

    public void OnEvent(Place data, long sequence, bool endOfBatch)
    {
        var work = data.Work!;
        data.Work = null;
        if (breaker.IsTripped)
        {
            ledger.Abandon(Broken());
            work.Failure = Broken();
            work.Answer();
            Volatile.Write(ref done, sequence + 1);
            return;
        }

        try
        {
            ledger.Run(work);
            if (!endOfBatch && !ledger.IsFull)
            {
                return;
            }

            ledger.Commit();
        }
        catch (Exception failure)
        {
            breaker.Trip(failure);
            ledger.Abandon(Broken());
        }

        Volatile.Write(ref done, sequence + 1);
    }

    private static RpcException Broken() => new(new(
        StatusCode.Unavailable,
        "The venue failed and is stopping. Once it is back, send an acceptance again to learn its outcome."));

    internal sealed class Place
    {
        public Work? Work { get; set; }
    }
}
