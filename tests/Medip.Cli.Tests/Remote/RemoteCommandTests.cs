using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Medip.Cli.Tests.Library;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli.Tests;

public sealed class RemoteCommandTests : CommandTest
{
    [Theory]
    [InlineData("whoami")]
    [InlineData("watch")]
    [InlineData("events --follow")]
    [InlineData("report trades")]
    [InlineData($"buy {Bond} 10m 93.30")]
    public async Task A_server_that_is_not_there_is_one_line(string line)
    {
        using var closed = Relay.Closed(out var dead);

        Assert.Equal(new(ExitCode.Unreachable, "", $"Cannot reach a venue at {dead.OriginalString}: Connection refused\n"),
            await Via($"{dead}", line));
    }

    [Fact]
    public async Task A_silent_server_is_one_line()
    {
        using var relay = new Relay(Venue.Address);
        relay.LoseEverything();

        var result = await Via($"{relay.Address}", "whoami", timeout: "2");

        Assert.Equal(ExitCode.Unreachable, result.ExitCode);
        Assert.StartsWith("No answer came from", Assert.Single(result.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Of_several_servers_the_one_that_serves_is_found()
    {
        using var closed = Relay.Closed(out var dead);

        var output = (await Via($"{dead.Authority}, {Venue.Address.Authority}", "whoami --format json")).Succeeded();

        Assert.Equal($"DL1 http://{Venue.Address.Authority}", Cells(output, "participant server"));
    }

    [Fact]
    public async Task Over_TLS_each_side_must_have_a_certificate_that_the_other_trusts()
    {
        using var folder = new TempFolder();
        var (venue, member) = (SelfSigned(folder.PathTo("venue.pem")), SelfSigned(folder.PathTo("member.pem")));
        await using var server = await ApiServer.Start(
            Venue.Venue, Listening.FreeLoopbackPort with { Certificate = venue, ClientAuthority = member }, Logger.None);

        (await Via($"{server.Address}", $"whoami --ca {venue} --client-cert {member}")).Succeeded();
        Assert.Equal(
            ExitCode.Unreachable, (await Via($"{server.Address}", $"whoami --ca {member} --client-cert {member}")).ExitCode);
        Assert.Equal(ExitCode.Unreachable, (await Via($"{server.Address}", $"whoami --ca {venue}")).ExitCode);
    }

    private static string SelfSigned(string path)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest($"CN={Path.GetFileName(path)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(path, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        return path;
    }

    private Task<CommandResult> Via(string servers, string line, string timeout = "60") =>
        MedipCommand.Run([.. line.Split(' '), "--server", servers, "--key", Venue.SecretOf("DL1"), "--timeout", timeout]);
}
