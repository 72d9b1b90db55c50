using System.Text.Json;
using Medip.Cli.Tests.Library;

namespace Medip.Cli.Tests;

/// <summary>Runs commands, typed as one line, against the test's venue.</summary>
public abstract class CommandTest : ClientTest
{
    private protected const string Bill = TestVenue.Bill;

    private protected Task<CommandResult> Run(string who, string line) => Venue.Run(who, line.Split(' '));

    /// <summary>Some columns of a command that must succeed, with a space between the cells and a bar between the rows.</summary>
    private protected async Task<string> Rows(string who, string line, string columns) =>
        Cells((await Run(who, $"{line} --format json")).Succeeded(), columns);

    private protected static string Cells(string json, string columns)
    {
        using var rows = JsonDocument.Parse(json);
        return string.Join(
            '|', rows.RootElement.EnumerateArray().Select(row => string.Join(' ', columns.Split(' ').Select(row.GetProperty))));
    }
}
