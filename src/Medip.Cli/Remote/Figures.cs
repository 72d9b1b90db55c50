using System.CommandLine;
using Medip.Client;

namespace Medip.Cli;

/// <summary>Prices and quantities as dealers type them.</summary>
internal static class Figures
{
    public static Argument<string> Nominal { get; } =
        Arguments.Argument("QUANTITY", "Euros of nominal, such as 10m, 2.5m or 2500000");

    public static Price Price(this RemoteCall call, Argument<string> argument) =>
        Read(argument, call[argument], Client.Price.Parse);

    public static Quantity Quantity(this RemoteCall call) => Read(Nominal, call[Nominal], Client.Quantity.Parse);

    /// <summary>Null if the option was left out.</summary>
    public static Quantity? Quantity(this RemoteCall call, Option<string> option) =>
        call.Parsed.GetValue(option) is { } text ? Read(option, text, Client.Quantity.Parse) : null;

    private static T Read<T>(Symbol symbol, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (FormatException failure)
        {
            throw new CommandException(
                ExitCode.BadInput, $"{symbol.Name} cannot be '{Files.SafeText.Printable(text)}'. {failure.Message}");
        }
    }
}
