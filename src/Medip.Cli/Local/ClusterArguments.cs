using System.CommandLine;
using System.Globalization;
using System.Net;
using Medip.Journal;
using Medip.Server;

namespace Medip.Cli;

/// <summary>
/// The options with which <c>medip serve</c> joins a cluster. No secret is taken from a flag, which others can see.
/// </summary>
internal static class ClusterArguments
{
    private static readonly Setting Etcd = new(
        "etcd", "URL,URL,...", "Share the venue with other servers through these etcd nodes");
    private static readonly Setting Prefix = new(
        "etcd-prefix", "PATH", $"The venue's place in etcd, {EtcdOptions.UsualPrefix} unless given");
    private static readonly Setting Quota = new(
        "etcd-quota-mb", "N", $"etcd's quota in MiB, {ClusterOptions.UsualQuotaMegabytes} unless given");
    private static readonly Setting Lease = new(
        "lease-seconds", "N", $"Silence after which a standby takes over, {EtcdOptions.UsualLeaseSeconds} unless given");
    private static readonly Setting EtcdAuthority = new("etcd-ca", "FILE", "Trust only these PEM authorities for etcd");
    private static readonly Setting EtcdCertificate = new("etcd-cert", "FILE", "The PEM certificate to present to etcd");
    private static readonly Setting EtcdKey = new("etcd-key", "FILE", "Its PEM private key, if in another file");
    private static readonly Setting User = new("etcd-user", "NAME", "The etcd user");
    private static readonly Setting Password = new(
        "etcd-password-file", "FILE", "Holds that user's password, unless MEDIP_ETCD_PASSWORD does");
    private static readonly Setting Advertise = new(
        "advertise", "URL", "Where clients and peers reach this server, if not where it listens");
    private static readonly Setting Peer = new(
        "peer-key-file", "FILE", "Holds the secret that the members share, unless MEDIP_PEER_KEY does");
    private static readonly Setting PeerAuthority = new(
        "peer-ca", "FILE", "Trust only these PEM authorities for the other members");
    private static readonly Setting PeerCertificate = new(
        "peer-cert", "FILE", "A PEM certificate and private key, if the other members ask");

    public static Option[] Options { get; } =
    [
        .. new[]
        {
            Etcd, Prefix, Quota, Lease, EtcdAuthority, EtcdCertificate, EtcdKey, User, Password, Advertise, Peer, PeerAuthority,
            PeerCertificate,
        }.Select(setting => setting.Option),
    ];

    /// <summary>Null for a server that runs alone.</summary>
    public static ClusterOptions? Read(ParseResult parsed, Listening listening)
    {
        if (Etcd.In(parsed) is not { } endpoints)
        {
            return Array.Find(Options, option => parsed.GetResult(option) is not null) is { } stray
                ? throw Bad($"{stray.Name} needs --etcd.")
                : null;
        }

        var options = new ClusterOptions(EtcdOf(parsed, endpoints, listening.AllowCleartext), PeerKeyOf(parsed))
        {
            Advertise = AdvertiseOf(parsed, listening),
            PeerTls = new(PeerAuthority.In(parsed), PeerCertificate.In(parsed)),
            QuotaBytes = (long)Number(parsed, Quota, ClusterOptions.UsualQuotaMegabytes, 16, 1 << 20) << 20,
        };

        // A bad file is found now, not on the day that a peer is needed.
        options.PeerTls.Read();
        return options;
    }

    private static EtcdOptions EtcdOf(ParseResult parsed, string endpoints, bool allowCleartext)
    {
        var tls = new ClientTls(EtcdAuthority.In(parsed), EtcdCertificate.In(parsed), EtcdKey.In(parsed));
        var secure = tls != new ClientTls();
        var nodes = endpoints.Split(',', StringSplitOptions.TrimEntries).Select(node => Address(Etcd, node, secure)).ToList();
        var (user, password) = (User.In(parsed), Secret(parsed, Password, "MEDIP_ETCD_PASSWORD"));
        var prefix = (Prefix.In(parsed) ?? EtcdOptions.UsualPrefix).TrimEnd('/');
        var problem =
            tls is { Certificate: null, Key: not null } ? "--etcd-key needs --etcd-cert."
            : secure && nodes.Exists(node => node.Scheme == "http")
                ? "--etcd-ca and --etcd-cert need https:// addresses in --etcd."
            : !allowCleartext && nodes.Exists(node => node is { Scheme: "http", IsLoopback: false })
                ? "Reaching etcd without TLS would send every trade in the clear. "
                    + "Use https://, or --allow-cleartext on a network that you trust."
            : (user is null) != (password is null) ? "Give --etcd-user together with --etcd-password-file or MEDIP_ETCD_PASSWORD."
            : prefix.Length is 0 or > 100 || !prefix.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '-' or '_' or '.')
                ? $"--etcd-prefix takes up to 100 letters, digits and /-_. such as {EtcdOptions.UsualPrefix}."
            : null;
        return problem is not null ? throw Bad(problem) : new(nodes)
        {
            Prefix = prefix,
            Lease = TimeSpan.FromSeconds(
                Number(parsed, Lease, EtcdOptions.UsualLeaseSeconds, EtcdOptions.UsualLeaseSeconds, 300)),
            Tls = tls,
            Credential = user is null ? null : new(user, password),
        };
    }

    private static PeerKey PeerKeyOf(ParseResult parsed) =>
        Secret(parsed, Peer, "MEDIP_PEER_KEY") is { } secret && PeerKey.IsSound(secret) ? new(secret) : throw Bad(
            $"A cluster needs a secret of at least {PeerKey.ShortestLength} ASCII characters with no spaces, "
            + "the same on every member, in --peer-key-file or MEDIP_PEER_KEY. 'openssl rand -hex 32' makes one.");

    private static Uri? AdvertiseOf(ParseResult parsed, Listening listening) =>
        Advertise.In(parsed) is { } address ? Address(Advertise, address, secure: listening.Certificate is not null)
        : listening.Endpoint.Address.Equals(IPAddress.Any) || listening.Endpoint.Address.Equals(IPAddress.IPv6Any)
            ? throw Bad($"Nobody can be sent to {listening.Endpoint}. Give this server's own address with --advertise.")
        : null;

    // The text is not repeated, since it may have a password in it.
    private static Uri Address(Setting setting, string text, bool secure)
    {
        var whole = text.Contains("://", StringComparison.Ordinal) ? text : $"{(secure ? "https" : "http")}://{text}";
        return Uri.TryCreate(whole, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" }
            ? url
            : throw Bad($"An address in {setting.Option.Name} is a scheme, a host and a port, as in https://host.example:2379.");
    }

    private static string? Secret(ParseResult parsed, Setting file, string variable)
    {
        var text = file.In(parsed) is { } path ? File.ReadAllText(path) : Environment.GetEnvironmentVariable(variable);
        return string.IsNullOrWhiteSpace(text) ? null : text.Trim();
    }

    private static int Number(ParseResult parsed, Setting setting, int usual, int least, int most) =>
        setting.In(parsed) is not { } text ? usual
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw Bad($"{setting.Option.Name} takes a whole number from {least} to {most}.");

    private static CommandException Bad(string message) => new(ExitCode.BadInput, message);

    /// <summary>An option that an environment variable of the same name can also give.</summary>
    private sealed class Setting
    {
        private readonly string variable;

        public Setting(string name, string helpName, string description)
        {
            variable = "MEDIP_" + name.Replace('-', '_').ToUpperInvariant();
            Option = Arguments.Option("--" + name, helpName, $"{description} [env: {variable}]");
        }

        public Option<string> Option { get; }

        public string? In(ParseResult parsed) => parsed.Setting(Option, variable);
    }
}
