using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client;

namespace Medip.Journal;

/// <summary>
/// The PEM files with which a server calls another machine of its cluster. They matter only to https addresses.
/// </summary>
/// <param name="Authority">The authorities to trust, instead of the system's.</param>
/// <param name="Certificate">The certificate to present, and then its chain.</param>
/// <param name="Key">Its private key, if that is not in the same file.</param>
internal sealed record ClientTls(string? Authority = null, string? Certificate = null, string? Key = null)
{
    /// <summary>A channel that notices a dead connection, and finds a restarted machine within half a second.</summary>
    /// <exception cref="CryptographicException">A file is not what it should be.</exception>
    public GrpcChannel Open(Uri address) => GrpcChannel.ForAddress(address, new()
    {
        HttpHandler = new SocketsHttpHandler
        {
            SslOptions = Read(),
            UseProxy = false,
            ConnectTimeout = TimeSpan.FromSeconds(5),

            // etcd closes a connection that pings more often than every 5 seconds, or with no call open.
            KeepAlivePingDelay = TimeSpan.FromSeconds(10),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        },
        DisposeHttpClient = true,
        InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
        MaxReconnectBackoff = TimeSpan.FromMilliseconds(500),
        MaxReceiveMessageSize = null,
    });

    /// <exception cref="CryptographicException">A file is not what it should be.</exception>
    public SslClientAuthenticationOptions Read()
    {
        var tls = new SslClientAuthenticationOptions();
        if (Authority is not null)
        {
            tls.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(CertificatesIn(Authority));
        }

        if (Certificate is not null)
        {
            var chain = CertificatesIn(Certificate);
            tls.ClientCertificateContext =
                SslStreamCertificateContext.Create(X509Certificate2.CreateFromPemFile(Certificate, Key), chain, offline: true);
        }

        return tls;
    }

    private static X509Certificate2Collection CertificatesIn(string path)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(path);
        return certificates.Count > 0 ? certificates : throw new CryptographicException($"{path} holds no PEM certificate.");
    }
}
