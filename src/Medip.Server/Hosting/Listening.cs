using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Medip.Server;

/// <summary>Where the API listens, and how it is protected.</summary>
internal sealed record Listening(IPEndPoint Endpoint)
{
    public static Listening FreeLoopbackPort => new(new IPEndPoint(IPAddress.Loopback, 0));

    /// <summary>A PEM file with the server's certificate and then its chain. With it, only TLS is served.</summary>
    public string? Certificate { get; init; }

    /// <summary>A PEM file with the private key, if that is not in the certificate's file.</summary>
    public string? CertificateKey { get; init; }

    /// <summary>A PEM file of authorities. With it, a caller needs a certificate from one of them as well as its key.</summary>
    public string? ClientAuthority { get; init; }

    /// <summary>Allows cleartext beyond loopback, where keys can be read off the wire.</summary>
    public bool AllowCleartext { get; init; }

    public string? Problem() =>
        Certificate is null && (CertificateKey ?? ClientAuthority) is not null ? "--tls-key and --client-ca need --tls-cert."
        : Certificate is null && !AllowCleartext && !IPAddress.IsLoopback(Endpoint.Address)
            ? $"Listening on {Endpoint} without TLS would send keys in the clear. "
                + "Give --tls-cert, or --allow-cleartext on a network that you trust."
        : null;

    /// <exception cref="CryptographicException">A file is not what it should be.</exception>
    public HttpsConnectionAdapterOptions? Tls()
    {
        if (Certificate is null)
        {
            return null;
        }

        var tls = new HttpsConnectionAdapterOptions
        {
            ServerCertificate = X509Certificate2.CreateFromPemFile(Certificate, CertificateKey),
            ServerCertificateChain = [],
        };
        tls.ServerCertificateChain.ImportFromPemFile(Certificate);
        if (ClientAuthority is not null)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            };
            policy.CustomTrustStore.ImportFromPemFile(ClientAuthority);
            if (policy.CustomTrustStore.Count == 0)
            {
                throw new CryptographicException($"{ClientAuthority} holds no PEM certificate.");
            }

            tls.ClientCertificateMode = ClientCertificateMode.RequireCertificate;
            tls.OnAuthenticate = (_, options) => options.CertificateChainPolicy = policy;
        }

        return tls;
    }
}
