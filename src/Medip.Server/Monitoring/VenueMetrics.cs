using Medip.Engine;
using Medip.Primitives;
using Prometheus;

namespace Medip.Server;

/// <summary>What a server counts for Prometheus. Nothing here names a participant or an instrument.</summary>
internal sealed class VenueMetrics
{
    private static readonly HistogramConfiguration Seconds = new() { Buckets = Histogram.ExponentialBuckets(0.000_05, 2, 17) };

    private readonly Counter commands;
    private readonly Counter rejections;
    private readonly Counter trades;
    private readonly Counter journalBytes;
    private readonly Histogram commit;
    private readonly Histogram latency;

    public VenueMetrics()
    {
        Factory = Metrics.WithCustomRegistry(Registry);
        commands = Factory.CreateCounter("medip_commands_total", "Commands journalled, rejected ones included.");
        rejections = Factory.CreateCounter("medip_rejections_total", "Journalled commands that were rejected.");
        trades = Factory.CreateCounter("medip_trades_total", "Bond trades made.");
        journalBytes = Factory.CreateCounter("medip_journal_bytes_total", "Bytes of journal records written.");
        commit = Factory.CreateHistogram("medip_sync_seconds", "Time to make one batch durable.", Seconds);
        latency = Factory.CreateHistogram(
            "medip_latency_seconds", "Time from a batch's first work entering the ring to its being durable.", Seconds);
        DotNetStats.Register(Registry);
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    public IMetricFactory Factory { get; }

    /// <summary>Once a batch, so that counting costs a command nothing.</summary>
    /// <param name="waited">From when the batch's first work entered the ring to the start of its sync.</param>
    public void Committed(RecordWriter record, List<Fact> facts, TimeSpan waited, TimeSpan synced)
    {
        commands.Inc(record.Commands);
        rejections.Inc(record.Rejections);
        journalBytes.Inc(record.Length);
        trades.Inc(facts.Count(fact => fact is TradeRegistered));
        commit.Observe(synced.TotalSeconds);
        latency.Observe((waited + synced).TotalSeconds);
    }
}
