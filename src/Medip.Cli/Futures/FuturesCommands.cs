using System.CommandLine;
using System.Globalization;

namespace Medip.Cli;

/// <summary><c>medip futures</c>, and the arguments that its commands share.</summary>
internal static class FuturesCommands
{
    public static Argument<string> ContractId { get; } = Arguments.Argument("CONTRACT", "A listed contract, such as BCP");

    public static Argument<string> MonthCode { get; } = Arguments.Argument("MONTH", "A month's code, such as BD26");

    public static Argument<string> PriceText { get; } = Arguments.Argument("PRICE", "With a decimal point, such as 0.55");

    public static Command Build() => Group(
        "futures",
        "Trade and run the listed futures market.",
        [
            .. ContractCommands.All(), .. OrderCommands.All(), .. FuturesReportCommands.All(), .. FuturesOperatorCommands.All(),
            .. AccountCommands.All(), RightsCommands.Build(), .. CodeCommands.All(),
        ]);

    public static Command Group(string name, string description, IEnumerable<Command> commands)
    {
        var group = new Command(name, description);
        foreach (var command in commands)
        {
            group.Add(command);
        }

        return group;
    }

    public static string Contract(this RemoteCall call) =>
        call[ContractId].Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();

    public static string Month(this RemoteCall call) => call[MonthCode].ToUpperInvariant();

    public static DateOnly? Date(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= 1900 and <= 2200
            ? date
            : throw new CommandException(ExitCode.BadInput, $"{option.Name} takes a date such as 2026-12-21, from 1900 to 2200.");
}
