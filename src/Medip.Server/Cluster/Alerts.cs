using Medip.Journal;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Tells the operators of a condition of the cluster, through their private stream.</summary>
[Stored("cluster_alert")]
internal sealed record ClusterAlert(string Topic, string Text) : VenueCommand
{
    public override Rejection? ApplyTo(VenueState state)
    {
        state.Market.Record(new Notice([Actor.Operators], Topic, Text));
        return null;
    }
}

/// <summary>What an operator should act on. A text holds no changing figure, so that one condition is one alert.</summary>
internal static class Alerts
{
    private const string Remedy = "Start a standby, or run 'medip cluster allow-trim' to go on with one copy.";

    public static ClusterAlert NoQuorum { get; } = new("no_quorum", "etcd does not answer, so no command can be committed.");

    public static IEnumerable<ClusterAlert> Of(
        LogState state, Pressure pressure, IEnumerable<(string Batch, string Member)> inDoubt)
    {
        if (state.Primary is null)
        {
            yield return new("no_primary", "No member is the primary. One takes over as soon as it holds the whole log.");
        }
        else if (!state.Standbys.Any(standby => state.Continues(standby.Record)))
        {
            yield return new("no_standby", "No standby is following. If the primary is lost the market stops.");
        }

        if (pressure.IsFull)
        {
            yield return new("log_full", $"etcd is near its quota, so proposals and acceptances are refused. {Remedy}");
        }
        else if (pressure.IsFilling)
        {
            yield return new("log_filling", $"etcd is filling, and near its quota trading will be refused. {Remedy}");
        }

        if (pressure.IsFragmented)
        {
            yield return new(
                "etcd_fragmented", "etcd's file is close to its quota and mostly free. Defragment one node at a time.");
        }

        foreach (var (batch, member) in inDoubt)
        {
            yield return new(
                "batch_in_doubt",
                $"{member} took settlement batch {batch} and stopped. It finishes when it is back. "
                + $"If it is lost and the back office lacks the batch, run 'medip cluster release {batch}'.");
        }
    }
}
