using Medip.Journal;

namespace Medip.Server;

/// <summary>How a server takes part in a cluster.</summary>
internal sealed record ClusterOptions(EtcdOptions Etcd, PeerKey PeerKey)
{
    /// <summary>etcd's own default.</summary>
    public const int UsualQuotaMegabytes = 2048;

    /// <summary>Where clients and peers reach this server, if not where it listens. It is the member's name.</summary>
    public Uri? Advertise { get; init; }

    public ClientTls PeerTls { get; init; } = new();

    /// <summary>etcd 3.4 does not tell its quota.</summary>
    public long QuotaBytes { get; init; } = (long)UsualQuotaMegabytes << 20;

    /// <summary>How often a member renews its lease, and how often it reports.</summary>
    public static TimeSpan Round { get; } = TimeSpan.FromMilliseconds(500);

    public static string NameOf(Uri address) => address.GetLeftPart(UriPartial.Authority);
}
