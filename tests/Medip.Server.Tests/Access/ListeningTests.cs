using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Medip.Client;
using Serilog.Core;

namespace Medip.Server.Tests.Access;

public sealed class ListeningTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    // Nothing is bound here.
    [Theory]
    [InlineData("0.0.0.0:7400", false)]
    [InlineData("[::]:7400", false)]
    [InlineData("192.0.2.1:7400", false)]
    [InlineData("127.0.0.1:7400", true)]
    [InlineData("[::1]:7400", true)]
    public void Cleartext_beyond_loopback_takes_a_flag(string address, bool isAllowed)
    {
        var listening = new Listening(IPEndPoint.Parse(address));

        Assert.Equal(isAllowed, listening.Problem() is null);
        Assert.Null((listening with { AllowCleartext = true }).Problem());
        Assert.Null((listening with { Certificate = "venue.pem" }).Problem());
    }

    [Fact]
    public async Task With_a_client_authority_a_caller_needs_its_certificate_as_well_as_a_key()
    {
        using var folder = new TempFolder();
        await using var venue = await TestVenue.Start();
        using X509Certificate2 authority = Make("authority"), other = Make("authority"), own = Make("venue", authority);
        using X509Certificate2 member = Make("member", authority), stranger = Make("member", other);
        File.WriteAllText(
            folder.PathTo("venue.pem"), $"{own.ExportCertificatePem()}\n{own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}");
        File.WriteAllText(folder.PathTo("ca.pem"), authority.ExportCertificatePem());
        var listening = Listening.FreeLoopbackPort with
        {
            Certificate = folder.PathTo("venue.pem"),
            ClientAuthority = folder.PathTo("ca.pem"),
        };
        await using var server = await ApiServer.Start(venue.Venue, listening, Logger.None);

        Assert.Null(await Call(member, venue.SecretOf("DL1")));
        Assert.Equal(StatusCode.Unauthenticated, (await Call(member, Key.NewSecret()))?.StatusCode);
        Assert.NotNull((await Call(null, venue.SecretOf("DL1")))?.Status.DebugException);
        Assert.NotNull((await Call(stranger, venue.SecretOf("DL1")))?.Status.DebugException);

        async Task<RpcException?> Call(X509Certificate2? certificate, string secret)
        {
            var options = TestVenue.Patient with { Authorities = [authority], ClientCertificate = certificate };
            using var connection = new VenueConnection(server.Address, secret, options);
            return (RpcException?)await Record.ExceptionAsync(() => connection.Query.GetCallerAsync(new()).ResponseAsync);
        }
    }

    private static X509Certificate2 Make(string name, X509Certificate2? issuer = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions =
                { names.Build(), new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true) },
        };
        return issuer is null
            ? request.CreateSelfSigned(Now.AddDays(-2), Now.AddDays(2))
            : request.Create(issuer, Now.AddDays(-1), Now.AddDays(1), [1]).CopyWithPrivateKey(key);
    }
}
