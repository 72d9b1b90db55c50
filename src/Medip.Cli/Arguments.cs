using System.CommandLine;
using Medip.Files;

namespace Medip.Cli;

/// <summary>Short ways to declare and read a command's arguments, and the options that many commands share.</summary>
internal static class Arguments
{
    public static Option<string> Data { get; } =
        new("--data") { Description = "The venue's data directory [env: MEDIP_DATA]", HelpName = "DIR" };

    public static Option<ReportFormat> Format { get; } = new("--format")
    {
        Description = "How to write the result",
        HelpName = "table|csv|json",
        DefaultValueFactory = _ => ReportFormat.Table,
    };

    public static Argument<string> Argument(string name, string description) => new(name) { Description = description };

    public static Option<string> Option(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>The option's value or, failing that, the environment variable's.</summary>
    public static string? Setting(this ParseResult parsed, Option<string> option, string variable) =>
        (parsed.GetValue(option) ?? Environment.GetEnvironmentVariable(variable)) is { Length: > 0 } value ? value : null;

    public static string DataPath(this ParseResult parsed) =>
        parsed.Setting(Data, "MEDIP_DATA")
            ?? throw new CommandException(ExitCode.BadInput, "Give the data directory with --data or MEDIP_DATA.");

    public static TextWriter Output(this ParseResult parsed) => parsed.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult parsed) => parsed.InvocationConfiguration.Error;

    public static Command With(this Command command, params Symbol[] symbols)
    {
        foreach (var option in symbols.OfType<Option>())
        {
            command.Add(option);
        }

        foreach (var argument in symbols.OfType<Argument>())
        {
            command.Add(argument);
        }

        return command;
    }
}
