using Medip.Journal;

namespace Medip.Server;

/// <summary>Which records etcd must keep.</summary>
internal static class Retention
{
    /// <summary>
    /// Only what is on the disks of two running members may go, unless an operator has said otherwise. The record at that
    /// position stays, for a member that restarts to compare with its own.
    /// </summary>
    /// <param name="own">The last record on the primary's disk.</param>
    public static long KeepFrom(LogState state, long own, Pressure pressure, bool allowedAlone)
    {
        var held = state.Standbys.Select(standby => standby.Record).Where(state.Continues).ToList();

        // A slow standby is waited for only while there is room. After that it can turn to a peer.
        var second = held.Count == 0 ? (allowedAlone ? own : 0)
            : !pressure.IsFilling ? held.Min()
            : allowedAlone ? own
            : held.Max();
        return Math.Max(state.First, Math.Min(own, second));
    }
}
