using System.CommandLine;
using System.Globalization;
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
    private static readonly Option<string> Server = Arguments.Option(
        "--server",
        "URL",
        $"The venue, or its servers separated by commas [env: MEDIP_SERVER; default: http://{ServeCommand.DefaultEndpoint}]");
    private static readonly Option<string> Key = Arguments.Option(
        "--key", "KEY", "Your key. Other users of this machine can see a flag, so prefer [env: MEDIP_KEY]");
    private static readonly Option<string> KeyFile = Arguments.Option(
        "--key-file", "FILE", "A file that holds your key [env: MEDIP_KEY_FILE]");
    private static readonly Option<string> Authority = Arguments.Option(
        "--ca", "FILE", "Trust only these PEM authorities for the venue's certificate [env: MEDIP_CA]");
    private static readonly Option<string> Certificate = Arguments.Option(
        "--client-cert", "FILE", "Your PEM certificate and private key, if the venue asks [env: MEDIP_CLIENT_CERT]");
    private static readonly Option<string> Timeout = Arguments.Option(
        "--timeout", "SECONDS", "Give up a server that is silent for this long [env: MEDIP_TIMEOUT; default: 5]");

    /// <summary>How to reach the venue, whatever the key.</summary>
    public static Symbol[] Reaching => [Server, Authority, Certificate, Timeout];

    public static Command Build(
        string name, string description, Symbol[] symbols, Func<RemoteCall, Task> run, bool needsKey = true)
    {
        var command = new Command(name, description).With([.. symbols, Arguments.Format, Key, KeyFile, .. Reaching]);
        command.SetAction(async (parsed, cancel) =>
        {
            using var venue = new VenueConnection(AddressesOf(parsed), needsKey ? KeyOf(parsed) : "", OptionsOf(parsed));
            try
            {
                await run(new(parsed, venue, cancel));
            }
            catch (RpcException failure) when (!cancel.IsCancellationRequested)
            {
                throw venue.Explain(failure);
            }
        });
        return command;
    }

    public static IReadOnlyList<Uri> AddressesOf(ParseResult parsed)
    {
        try
        {
            return VenueConnection.ParseAddresses(parsed.Setting(Server, "MEDIP_SERVER") ?? ServeCommand.DefaultEndpoint);
        }
        catch (FormatException failure)
        {
            throw new CommandException(ExitCode.BadInput, $"--server: {failure.Message}");
        }
    }

    private static string KeyOf(ParseResult parsed)
    {
        var file = parsed.GetValue(KeyFile)
            ?? (parsed.Setting(Key, "MEDIP_KEY") is null ? parsed.Setting(KeyFile, "MEDIP_KEY_FILE") : null);
        var key = (file is null ? parsed.Setting(Key, "MEDIP_KEY") : File.ReadAllText(file))?.Trim();
        return string.IsNullOrEmpty(key)
            ? throw new CommandException(ExitCode.NotAllowed, "Give your key with MEDIP_KEY, --key-file or --key.")
            : key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? key
            : throw new CommandException(ExitCode.NotAllowed, "That is not a key: a key is one word that starts with medip_.");
    }

    public static VenueConnectionOptions OptionsOf(ParseResult parsed)
    {
        var text = parsed.Setting(Timeout, "MEDIP_TIMEOUT") ?? "5";
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) || seconds is < 2 or > 3600)
        {
            throw new CommandException(ExitCode.BadInput, "--timeout takes whole seconds, from 2 to 3600.");
        }

        var options = new VenueConnectionOptions { SilenceTimeout = TimeSpan.FromSeconds(seconds), RetryTimeout = TimeSpan.Zero };
        options = options with { CallTimeout = options.CallTimeout + options.SilenceTimeout };
        options = parsed.Setting(Authority, "MEDIP_CA") is { } authority ? options.WithAuthorities(authority) : options;
        return parsed.Setting(Certificate, "MEDIP_CLIENT_CERT") is { } certificate
            ? options.WithClientCertificate(certificate)
            : options;
    }
}
