using System.Diagnostics;
using Grpc.Core;
using Medip.Journal;
using Serilog;

namespace Medip.Server;

/// <summary>The primary's chores: it trims and compacts etcd, and tells the operators when something needs them.</summary>
internal sealed class Steward(ClusterMember member, Venue venue, Term term, ILogger log)
{
    /// <summary>The note by which an operator allows trimming with no standby.</summary>
    public const string AllowedAlone = "trim-alone";

    private static readonly TimeSpan QuietInterval = TimeSpan.FromSeconds(5);

    private HashSet<ClusterAlert> raised = [];
    private long lastTidied;
    private long compactable;
    private long lastHead = long.MaxValue;

    public async Task Round(LogState state, CancellationToken cancel)
    {
        Raise([.. member.AlertsIn(state)]);
        if (member.Pressure.IsRising || Stopwatch.GetElapsedTime(lastTidied) > QuietInterval)
        {
            await Tidy(state, cancel);
            lastTidied = Stopwatch.GetTimestamp();
        }
    }

    private async Task Tidy(LogState state, CancellationToken cancel)
    {
        var allowed = await member.Log.ReadNote(AllowedAlone, cancel) is not null;

        // Caught up means no more than a turn behind, so a standby that runs but has stalled does not end the allowance.
        if (allowed && state.Standbys.Any(standby => standby.Record >= lastHead))
        {
            await member.Log.WriteNote(AllowedAlone, null, cancel);
            log.Information("A standby has caught up, so etcd again keeps whatever only the primary holds");
            allowed = false;
        }

        lastHead = state.Head;
        var trimmed = await term.Trim(state, Retention.KeepFrom(state, venue.LastOnDisk, member.Pressure, allowed), cancel);

        // A turn late, so that compaction does not overtake a standby's watch.
        if (compactable > 0)
        {
            await member.Log.Etcd.Compact(compactable, cancel);
        }

        compactable = trimmed;
    }

    private void Raise(HashSet<ClusterAlert> alerts)
    {
        foreach (var alert in raised.Except(alerts))
        {
            log.Information("The alert {Topic} is over", alert.Topic);
        }

        foreach (var alert in alerts.Except(raised))
        {
            log.Warning("Alert {Topic}: {Text}", alert.Topic, alert.Text);
            _ = Announce(alert);
        }

        raised = alerts;
    }

    private async Task Announce(ClusterAlert alert)
    {
        try
        {
            await venue.Execute(null, alert);
        }
        catch (Exception refused) when (refused is RpcException or RejectedException)
        {
            // The log and the status still have it, and the next primary will say it again.
        }
    }
}
