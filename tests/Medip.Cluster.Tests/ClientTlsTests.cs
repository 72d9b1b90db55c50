using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Authpb;
using Etcdserverpb;
using Google.Protobuf;
using Medip.Cli;
using Medip.Journal;

namespace Medip.Cluster.Tests;

public sealed class ClientTlsTests : ClusterTest
{
    private readonly string password = RandomNumberGenerator.GetHexString(24);

    [Fact]
    public async Task A_cluster_runs_on_certificates_and_an_etcd_user_and_never_logs_a_secret()
    {
        using var files = new TempFolder();
        var (tls, stranger) = (Issue(files, "own"), Issue(files, "stranger"));
        Build(tls: tls, etcdArguments:
        [
            "--cert-file", tls.Certificate!, "--key-file", tls.Key!, "--client-cert-auth", "--trusted-ca-file", tls.Authority!,

            // The members' tokens run out again and again.
            "--auth-token", $"jwt,pub-key={tls.Certificate},priv-key={tls.Key},sign-method=ES256,ttl=3s", "--bcrypt-cost", "4",
        ]);
        await AddUser(tls);
        await Rig.Init();
        await File.WriteAllTextAsync(files.PathTo("password"), password + "\r\n", Cancel);
        File.WriteAllLines(files.PathTo("peer.pem"), [File.ReadAllText(tls.Certificate!), File.ReadAllText(tls.Key!)]);
        foreach (var member in Rig.Members)
        {
            member.Arguments =
            [
                "--etcd-cert", tls.Certificate!, "--etcd-key", tls.Key!, "--etcd-user", "medip",
                "--tls-cert", tls.Certificate!, "--tls-key", tls.Key!, "--client-ca", tls.Authority!,
                "--peer-ca", tls.Authority!, "--peer-cert", files.PathTo("peer.pem"),
            ];
            member.Settings["MEDIP_ETCD_CA"] = tls.Authority!;
        }

        Rig.A.Settings["MEDIP_ETCD_PASSWORD"] = "not-" + password;
        Rig.A.Start();
        Assert.Equal(ExitCode.Refused, await Rig.A.ExitCode());
        Assert.Contains("refuses this server", Rig.A.Log, StringComparison.Ordinal);

        Array.ForEach(Rig.Members, member => member.Settings["MEDIP_ETCD_PASSWORD_FILE"] = files.PathTo("password"));
        await Rig.Whole();
        var last = (await Rig.Status("the log", cluster => cluster.LastRecord > 0)).LastRecord;
        await Trade(2);
        await Rig.Status("a trim and a compaction", cluster => cluster.FirstRecord > last);
        Assert.Equal(ExitCode.Done, await Rig.A.Stop());
        Assert.Equal(3, Assert.Single(await Trade(1)).TradeId);
        Assert.All(Rig.Members, member => Assert.DoesNotMatch($"{password}|{Rig.PeerKey}", member.Log));

        foreach (var wrong in new[] { tls with { Authority = stranger.Authority }, stranger with { Authority = tls.Authority } })
        {
            using var etcd = new EtcdConnection(
                new(Rig.Etcd.Addresses) { Tls = wrong, Credential = new("medip", password), Lease = Until.Patience });
            await Assert.ThrowsAsync<EtcdUnavailableException>(() => EtcdLog.Find(etcd, Cancel));
        }
    }

    /// <summary>An authority, and from it a certificate for loopback that serves both ends of a connection.</summary>
    private static ClientTls Issue(TempFolder folder, string name)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var authorityRequest = new CertificateRequest($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(from, to);

        var (request, names) =
            (new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, from, to, [1]);

        var tls = new ClientTls(folder.PathTo(name + "-ca.pem"), folder.PathTo(name + ".pem"), folder.PathTo(name + ".key"));
        File.WriteAllText(tls.Authority!, authority.ExportCertificatePem());
        File.WriteAllText(tls.Certificate!, certificate.ExportCertificatePem());
        File.WriteAllText(tls.Key!, key.ExportECPrivateKeyPem());
        return tls;
    }

    /// <summary>With no right beyond the prefix, as the runbook has it.</summary>
    private async Task AddUser(ClientTls tls)
    {
        using var channel = tls.Open((await Rig.Etcd.Leader()).Address);
        var auth = new Auth.AuthClient(channel);
        foreach (var (name, secret) in new[] { ("root", RandomNumberGenerator.GetHexString(24)), ("medip", password) })
        {
            await auth.UserAddAsync(new() { Name = name, Password = secret, Options = new() }, cancellationToken: Cancel);
            await auth.RoleAddAsync(new() { Name = name }, cancellationToken: Cancel);
            await auth.UserGrantRoleAsync(new() { User = name, Role = name }, cancellationToken: Cancel);
        }

        var prefix = new Permission
        {
            PermType = Permission.Types.Type.Readwrite,
            Key = ByteString.CopyFromUtf8("/medip/"),
            RangeEnd = ByteString.CopyFromUtf8("/medip0"),
        };
        await auth.RoleGrantPermissionAsync(new() { Name = "medip", Perm = prefix }, cancellationToken: Cancel);
        await auth.AuthEnableAsync(new(), cancellationToken: Cancel);
    }
}
