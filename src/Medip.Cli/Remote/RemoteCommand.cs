using System.CommandLine;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Medip.Client;
using Medip.Files;

namespace Medip.Cli;

/// <summary>What a command that talks to a running venue has to work with.</summary>
internal sealed record RemoteCall(ParseResult Parsed, VenueConnection Venue, CancellationToken Cancel)
{
    /// <summary>Empty if it was not given, as the API's unset text is.</summary>
    public string this[Option<string> option] => Parsed.GetValue(option) ?? "";

    public string this[Argument<string> argument] => Parsed.GetValue(argument) ?? "";

    public CallOptions Options => new(cancellationToken: Cancel);

    public ReportFormat Format => Parsed.GetValue(Arguments.Format);

    public void Show(Report report) => report.Write(Parsed.Output(), Format);

    /// <summary>Says what was done, where a script that reads the output will not meet it.</summary>
    public void Say(string text) => Parsed.Error().WriteLine(SafeText.Printable(text));
}

/// <summary>Builds the commands that talk to a running venue, all with the same options for reaching it.</summary>
internal static class RemoteCommand
{
    private static readonly Option<string> Server = Arguments.Option("--server", "URL", $"The venue [env: MEDIP_SERVER; default: http://{ServeCommand.DefaultEndpoint}]");
    private static readonly Option<string> Key = Arguments.Option("--key", "KEY", "Your key. Other users of this machine can see a flag, so prefer [env: MEDIP_KEY]");
    private static readonly Option<string> KeyFile = Arguments.Option("--key-file", "FILE", "A file that holds your key [env: MEDIP_KEY_FILE]");
    private static readonly Option<string> Authority = Arguments.Option("--ca", "FILE", "Trust only these PEM authorities for the venue's certificate [env: MEDIP_CA]");
    private static readonly Option<string> Certificate = Arguments.Option("--client-cert", "FILE", "Your PEM certificate and private key, if the venue asks [env: MEDIP_CLIENT_CERT]");

    public static Command Build(string name, string description, Symbol[] symbols, Func<RemoteCall, Task> run, bool needsKey = true)
    {
        var command = new Command(name, description).With([.. symbols, Arguments.Format, Server, Key, KeyFile, Authority, Certificate]);
        command.SetAction(async (parsed, cancel) =>
        {
            var address = AddressOf(parsed);
            using var venue = new VenueConnection(address, needsKey ? KeyOf(parsed) : "", Handler(parsed));
            try
            {
                await run(new(parsed, venue, cancel));
            }
            catch (RpcException failure) when (failure.Status.DebugException is { } cause && !cancel.IsCancellationRequested)
            {
                throw new CommandException(ExitCode.Unreachable, $"Cannot reach a venue at {address.OriginalString}: {cause.GetBaseException().Message}");
            }
        });
        return command;
    }

    private static Uri AddressOf(ParseResult parsed)
    {
        var text = parsed.Setting(Server, "MEDIP_SERVER") ?? ServeCommand.DefaultEndpoint;
        return Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : "http://" + text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new CommandException(ExitCode.BadInput, "--server takes an address such as https://venue.example:7400.");
    }

    private static string KeyOf(ParseResult parsed)
    {
        var file = parsed.GetValue(KeyFile) ?? (parsed.Setting(Key, "MEDIP_KEY") is null ? parsed.Setting(KeyFile, "MEDIP_KEY_FILE") : null);
        var key = (file is null ? parsed.Setting(Key, "MEDIP_KEY") : File.ReadAllText(file))?.Trim();
        return string.IsNullOrEmpty(key) ? throw new CommandException(ExitCode.NotAllowed, "Give your key with MEDIP_KEY, --key-file or --key.")
            : key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? key
            : throw new CommandException(ExitCode.NotAllowed, "That is not a key: a key is one word that starts with medip_.");
    }

    private static SocketsHttpHandler Handler(ParseResult parsed)
    {
        var handler = new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(5) };
        if (parsed.Setting(Authority, "MEDIP_CA") is { } authority)
        {
            handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.ImportFromPemFile(authority);
        }

        if (parsed.Setting(Certificate, "MEDIP_CLIENT_CERT") is { } certificate)
        {
            handler.SslOptions.ClientCertificates = [X509Certificate2.CreateFromPemFile(certificate)];
        }

        return handler;
    }
}
