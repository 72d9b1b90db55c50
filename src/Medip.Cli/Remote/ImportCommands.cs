using System.CommandLine;
using Google.Protobuf;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

internal static class ImportCommands
{
    public static Command Build()
    {
        var kind = Arguments.Argument(
            "KIND", string.Join(", ", Enum.GetValues<FileKind>().Select(value => value.Word()).OfType<string>()));
        var path = Arguments.Argument("FILE", "CSV or xlsx, as saved");
        var dryRun = Arguments.Flag("--dry-run", "Only say what would change");
        Symbol[] symbols = [kind, path, dryRun, RulebookCommands.From, RulebookCommands.WaiveNotice];
        return RemoteCommand.Build("import", "Load a file: all of it or none (operator).", symbols, async call =>
        {
            var request = new ImportFileRequest
            {
                Kind = WireText.Choice<FileKind>("kind", call[kind]),
                FileName = Path.GetFileName(call[path]),
                Content = ByteString.CopyFrom(InputFile.Load(call[path]).Bytes),
                DryRun = call.Parsed.GetValue(dryRun),
                EffectiveDate = call[RulebookCommands.From],
                WaiveNotice = call.Parsed.GetValue(RulebookCommands.WaiveNotice),
            };
            if (request.Kind != FileKind.Rulebook && (request.EffectiveDate.Length > 0 || request.WaiveNotice))
            {
                throw new CommandException(ExitCode.BadInput, "--from and --waive-notice are only for a rulebook file.");
            }

            if (request.CalculateSize() > Server.Limits.MessageBytes)
            {
                throw new CommandException(
                    ExitCode.BadInput, $"A venue takes a file of under {Server.Limits.MessageBytes >> 20} MiB. Split this one.");
            }

            var result = await call.Venue.Admin.ImportFileAsync(request, call.Options);
            if (result.Problems.Count > 0)
            {
                throw new CommandException(
                    ExitCode.BadInput, string.Join('\n', result.Problems.Select(problem => SafeText.Printable(problem.Message))));
            }

            call.Show(Report.Of(result.Changes).Text("change", change => change).Build());
            call.Say(result.Changes.Count == 0 ? "The file changes nothing."
                : result.Applied ? "Applied."
                : "A dry run: nothing has changed.");
        });
    }
}
