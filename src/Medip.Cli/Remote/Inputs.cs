using System.CommandLine;

namespace Medip.Cli;

/// <summary>The arguments that the administrative commands share, and how they are read.</summary>
internal static class Inputs
{
    public static Argument<string> Isin { get; } = Arguments.Argument("ISIN", "The instrument");

    public static Argument<string> Code { get; } = Arguments.Argument("CODE", "The participant's code");

    public static Option<string> Only { get; } = Arguments.Option("--participant", "CODE", "Only this participant's");

    public static Option<string> Reason { get; } = Arguments.Option("--reason", "TEXT", "Why", required: true);

    public static Option<string> Earliest { get; } =
        Arguments.Option("--from", "DATE", "The first day, as YYYY-MM-DD [default: the earliest allowed]");

    public static Option<long> Euros(string name, string description) =>
        new(name) { Description = description, HelpName = "EUROS" };

    /// <summary>Codes, ISINs and countries are in capitals, however they were typed.</summary>
    public static string Upper(this RemoteCall call, Argument<string> argument) => call[argument].ToUpperInvariant();

    public static string Upper(this RemoteCall call, Option<string> option) => call[option].ToUpperInvariant();

    /// <summary>Unspecified if the option was left out.</summary>
    public static T Choice<T>(this RemoteCall call, Option<string> option)
        where T : struct, Enum => call[option].Length == 0 ? default : WireText.Choice<T>(option.Name, call[option]);

    /// <summary>A command that makes one call and shows the rows that come back.</summary>
    public static Command Showing<T>(
        this Func<IEnumerable<T>, Files.Report> table,
        string name,
        string description,
        Symbol[] symbols,
        Func<RemoteCall, Task<IEnumerable<T>>> run) =>
        RemoteCommand.Build(name, description, symbols, async call => call.Show(table(await run(call))));
}
