using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1;
using Medip.V1;
using Serilog.Core;

namespace Medip.Server.Tests;

public sealed class ApiServerTests
{
    [Fact]
    public async Task Health_needs_no_key_and_reflection_lists_the_services_to_one()
    {
        await using var venue = await TestVenue.Start();
        using var channel = GrpcChannel.ForAddress(venue.Address);
        using var reflection = new ServerReflection.ServerReflectionClient(venue["DL1"].Invoker).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });

        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Health.HealthClient(channel).CheckAsync(new())).Status);
        Assert.Contains(
            "medip.v1.TradingService",
            (await reflection.ResponseStream.Next()).ListServicesResponse.Service.Select(service => service.Name));
    }

    [Fact]
    public async Task With_a_certificate_only_tls_is_served()
    {
        using var folder = new TempFolder();
        await using var venue = await TestVenue.Start();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=venue", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { names.Build() },
        };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(folder.PathTo("venue.pem"), $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        await using var server = await ApiServer.Start(
            venue.Venue, Listening.FreeLoopbackPort with { Certificate = folder.PathTo("venue.pem") }, Logger.None);

        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { certificate } };
        using var secure = GrpcChannel.ForAddress(
            server.Address,
            new() { HttpHandler = new SocketsHttpHandler { SslOptions = { CertificateChainPolicy = trust } } });
        using var clear = GrpcChannel.ForAddress($"http://127.0.0.1:{server.Address.Port}");
        var headers = new Metadata { { "authorization", $"Bearer {venue.SecretOf("DL1")}" } };

        Assert.Equal("DL1", (await new QueryService.QueryServiceClient(secure).GetCallerAsync(new(), headers)).Participant.Code);
        await new QueryService.QueryServiceClient(clear).GetCallerAsync(new(), headers).Failure();
    }
}
