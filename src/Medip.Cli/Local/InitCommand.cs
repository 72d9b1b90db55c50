using System.CommandLine;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli;

internal static class InitCommand
{
    public static Command Build()
    {
        var files = new ReferenceFiles(required: false);
        var command = new Command("init", "Make a data directory, and print the first operator's key.")
            .With([Arguments.Data, .. files.Options]);
        command.SetAction(async (parsed, cancel) =>
        {
            using var folder = new NewFolder(parsed.DataPath());
            string secret;
            using (var venue = new Venue(new(folder.Path), Logger.None))
            {
                await files.Load(venue, parsed, cancel);
                (_, secret) = await venue.IssueKey(null, KeyRoles.Operator, null, "first operator");
            }

            folder.Keep();
            parsed.Error().WriteLine(
                $"Made a venue in {folder.Path}. Start it with 'medip serve'.\n"
                + "This is the operator's key. Keep it: it cannot be shown again.");
            parsed.Output().WriteLine(secret);
        });
        return command;
    }
}
