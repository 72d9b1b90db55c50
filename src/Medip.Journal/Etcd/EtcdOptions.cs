using System.Net;

namespace Medip.Journal;

/// <summary>How to reach etcd, and where in it a log is kept.</summary>
internal sealed record EtcdOptions(IReadOnlyList<Uri> Endpoints)
{
    public const string UsualPrefix = "/medip";

    /// <summary>The shortest that etcd grants with its usual election time-out.</summary>
    public const int UsualLeaseSeconds = 2;

    public string Prefix { get; init; } = UsualPrefix;

    /// <summary>How long a silent member keeps its place. Every other time-out follows from it.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(UsualLeaseSeconds);

    public ClientTls Tls { get; init; } = new();

    /// <summary>A type that does not print its password.</summary>
    public NetworkCredential? Credential { get; init; }

    /// <summary>How long one node is given to answer before the next is tried.</summary>
    public TimeSpan Attempt => Lease / 2;

    /// <summary>How long a primary goes on without etcd: enough for etcd to elect a leader.</summary>
    public TimeSpan Patience => Lease * 2;
}
