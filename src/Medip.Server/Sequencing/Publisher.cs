using System.Runtime.InteropServices;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>The only way out of the ring's thread. It is called once a batch is durable, and never before.</summary>
internal sealed class Publisher
{
    private volatile VenueView view;
    private long nextDeadline;
    private long lastCommit;

    public Publisher(VenueState state, PostTradeOffice postTrade, Limits limits)
    {
        PostTrade = postTrade;
        view = new(state);
        Prices = new(state, view);
        Futures.Apply(state.Futures);
        Streams = new(limits);
        Streams.Review(view.Callers);
    }

    public VenueView View => view;

    public PostTradeOffice PostTrade { get; }

    public PriceBoard Prices { get; }

    public FuturesBoard Futures { get; } = new();

    public OpenStreams Streams { get; }

    public Instant NextDeadline => new(Volatile.Read(ref nextDeadline));

    public Instant LastCommit => new(Volatile.Read(ref lastCommit));

    /// <summary>Before the answers, so that whoever is answered finds the effect in its next question.</summary>
    public void Publish(VenueState state)
    {
        if (view.Revision != state.Revision)
        {
            // Streams learn of a new key before the gate does, so that its first stream is not taken for a revoked one's.
            var next = new VenueView(state);
            Streams.Review(next.Callers);
            view = next;
        }

        Volatile.Write(ref nextDeadline, state.NextDeadline.Microseconds);
        Volatile.Write(ref lastCommit, state.Now.Microseconds);
        Prices.Apply(view, CollectionsMarshal.AsSpan(state.Events.Changes), state.Events.Facts);
        Futures.Apply(state.Futures);
        if (state.Events.Facts.Count > 0)
        {
            PostTrade.Record(state.Events.LastFact, [.. state.Events.Facts]);
        }
    }

    /// <summary>After the answers, which are the more pressing.</summary>
    public void WakeSubscribers() => Prices.Wake();
}
