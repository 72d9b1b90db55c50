namespace Medip.Journal;

/// <summary>A log at one revision of etcd.</summary>
/// <param name="First">The oldest record that etcd holds; <paramref name="Head"/> + 1 if it holds none.</param>
/// <param name="Members">Those whose leases are running, the primary among them.</param>
internal sealed record LogState(long Revision, long First, long Head, LogPrimary? Primary, IReadOnlyList<LogMember> Members)
{
    public IEnumerable<LogMember> Standbys => Members.Where(member => member.Name != Primary?.Name);

    /// <summary>Whether etcd still holds every record that comes after one.</summary>
    public bool Continues(long record) => First <= record + 1;
}

internal sealed record LogPrimary(string Name, long Lease, long Epoch);

/// <param name="Record">The last record that it has said is on its disk.</param>
internal sealed record LogMember(string Name, long Lease, long Record, string Release);
