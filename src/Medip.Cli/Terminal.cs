using System.CommandLine;
using Spectre.Console;

namespace Medip.Cli;

internal static class Terminal
{
    /// <summary>The terminal on which a command can redraw; null if its output goes anywhere else.</summary>
    public static IAnsiConsole? Screen(this ParseResult parsed) =>
        parsed.Output() == Console.Out && !Console.IsOutputRedirected
        && AnsiConsole.Profile is { Capabilities: { Ansi: true, Interactive: true }, Width: > 0, Height: > 0 }
            ? AnsiConsole.Console
            : null;
}
