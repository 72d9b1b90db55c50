using System.Net;
using Medip.Cli;
using Medip.Server;

namespace Medip.Cluster.Tests;

/// <summary>The options are only read here: nothing is served and no address is called.</summary>
public sealed class ClusterArgumentsTests : IDisposable
{
    private const string Secret = "0123456789abcdef0123456789abcdef";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("--lease-seconds 5", "--lease-seconds needs --etcd")]
    [InlineData("--etcd localhost:2379", "A cluster needs a secret")]
    [InlineData("--etcd localhost:2379 --peer-key-file SHORT", "at least 32")]
    [InlineData("--etcd etcd.invalid:2379 --peer-key-file KEY", "without TLS")]
    [InlineData("--etcd http://localhost:2379 --etcd-ca KEY --peer-key-file KEY", "need https://")]
    [InlineData("--etcd localhost:2379, --peer-key-file KEY", "a scheme, a host and a port")]
    [InlineData($"--etcd http://user:{Secret}@localhost:2379 --peer-key-file KEY", "a scheme, a host and a port")]
    [InlineData("--etcd localhost:2379 --etcd-user medip --peer-key-file KEY", "together with --etcd-password-file")]
    [InlineData("--etcd localhost:2379 --etcd-prefix / --peer-key-file KEY", "--etcd-prefix takes")]
    [InlineData("--etcd localhost:2379 --lease-seconds 1 --peer-key-file KEY", "from 2 to 300")]
    [InlineData("--etcd localhost:2379 --etcd-quota-mb 2GB --peer-key-file KEY", "--etcd-quota-mb takes a whole number")]
    public void A_bad_option_is_named_and_no_secret_is_repeated(string arguments, string problem)
    {
        var refusal = Assert.Throws<CommandException>(() => Read(arguments, Listening.FreeLoopbackPort));

        Assert.Equal(ExitCode.BadInput, refusal.Code);
        Assert.Contains(problem, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(Secret[..8], refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_server_that_listens_everywhere_must_say_where_it_is()
    {
        const string Usual = "--etcd localhost:2379 --etcd-user medip --etcd-password-file KEY --peer-key-file KEY";
        var everywhere = new Listening(new IPEndPoint(IPAddress.Any, 7400));

        Assert.Contains(
            "--advertise", Assert.Throws<CommandException>(() => Read(Usual, everywhere)).Message, StringComparison.Ordinal);
        var options = Read(Usual + " --advertise a.invalid:7400", everywhere)!;
        Assert.Equal("http://a.invalid:7400", ClusterOptions.NameOf(options.Advertise!));
        Assert.Equal(Secret, options.Etcd.Credential!.Password);
        Assert.DoesNotContain(Secret, options.ToString(), StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();

    private ClusterOptions? Read(string arguments, Listening listening)
    {
        // As Notepad saves it.
        File.WriteAllText(folder.PathTo("KEY"), Secret + "\r\n", System.Text.Encoding.Unicode);
        File.WriteAllText(folder.PathTo("SHORT"), Secret[..31]);
        var words = arguments.Split(' ').Select(word => word is "KEY" or "SHORT" ? folder.PathTo(word) : word);
        return ClusterArguments.Read(CommandLine.Parse(["serve", .. words]), listening);
    }
}
