using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Medip.Client;

/// <summary>How a <see cref="VenueConnection"/> waits, and whom it trusts.</summary>
public sealed record VenueConnectionOptions
{
    /// <summary>
    /// How long a server may leave a connection, a heartbeat, an acceptance or a subscription unanswered before it is given up.
    /// Other calls and streams are watched by HTTP/2 pings, which may take a second or two longer. The default is 2.5 seconds;
    /// a subscription needs more than one.
    /// </summary>
    public TimeSpan SilenceTimeout { get; init; } = TimeSpan.FromSeconds(2.5);

    /// <summary>
    /// How long to go on trying the addresses, for an acceptance or to open a session or a book. Each is tried once even if this
    /// is zero. The default is 15 seconds. An acceptance may trade this late, though never beyond its limit.
    /// </summary>
    public TimeSpan RetryTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The deadline of a generated client's single call, if it is given none. The default is a minute.</summary>
    public TimeSpan CallTimeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>The only authorities trusted for an <c>https</c> venue's certificate. If null, those of the system.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>A certificate with its private key, for a venue that asks for one as well as a key.</summary>
    public X509Certificate2? ClientCertificate { get; init; }

    /// <summary>A copy that trusts only the authorities in a PEM file.</summary>
    /// <exception cref="CryptographicException">The file holds no certificate.</exception>
    public VenueConnectionOptions WithAuthorities(string pemFile)
    {
        var authorities = new X509Certificate2Collection();
        authorities.ImportFromPemFile(pemFile);
        return authorities.Count > 0
            ? this with { Authorities = authorities }
            : throw new CryptographicException($"{pemFile} holds no PEM certificate.");
    }

    /// <summary>A copy that presents the certificate in a PEM file.</summary>
    /// <param name="pemFile">The certificate.</param>
    /// <param name="keyPemFile">Its private key, if that is not in the same file.</param>
    /// <exception cref="CryptographicException">The certificate or its key is missing, or they do not match.</exception>
    public VenueConnectionOptions WithClientCertificate(string pemFile, string? keyPemFile = null)
    {
        // Windows cannot use a key read from PEM in a handshake until it has been through PKCS#12.
        using var read = X509Certificate2.CreateFromPemFile(pemFile, keyPemFile);
        return this with { ClientCertificate = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null) };
    }
}
