using System.CommandLine;
using Google.Protobuf;
using Medip.Files;
using Medip.Server;
using Medip.Server.Imports;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The files with which a new venue is set up, as options of a command.</summary>
internal sealed class ReferenceFiles(bool required)
{
    // In the order in which they must be loaded.
    private readonly (FileKind Kind, Option<string> Option)[] files =
    [
        (FileKind.Rulebook, Arguments.Option("--rulebook", "FILE", "Settings that differ from the rulebook's")),
        (FileKind.Participants, Arguments.Option("--participants", "FILE", "The participants, as CSV or xlsx", required)),
        (FileKind.Instruments, Arguments.Option("--instruments", "FILE", "The instruments, as CSV or xlsx", required)),
        (FileKind.Fixings, Arguments.Option("--fixings", "FILE", "Rates of floating-rate bonds")),
        (FileKind.Holidays, Arguments.Option("--holidays", "FILE", "National holidays by country")),
    ];

    public Symbol[] Options => [.. files.Select(file => file.Option)];

    public static async Task Load(Venue venue, FileKind kind, InputFile file, CancellationToken cancel)
    {
        // A venue that is being set up has nobody to give notice to.
        var request = new ImportFileRequest
        {
            Kind = kind,
            FileName = file.Name,
            Content = ByteString.CopyFrom(file.Bytes),
            WaiveNotice = true,
        };
        if ((await FileImport.Run(venue, null, request, cancel)).Problems is { Count: > 0 } problems)
        {
            throw new CommandException(ExitCode.BadInput, string.Join('\n', problems.Select(problem => problem.Message)));
        }
    }

    public async Task Load(Venue venue, ParseResult parsed, CancellationToken cancel)
    {
        foreach (var (kind, option) in files)
        {
            if (parsed.GetValue(option) is { } path)
            {
                await Load(venue, kind, InputFile.Load(path), cancel);
            }
        }
    }
}
