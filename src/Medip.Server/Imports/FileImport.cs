using Medip.Files;
using Medip.Primitives;

namespace Medip.Server.Imports;

/// <summary>What a file would do: one command, so that all of it applies or none.</summary>
/// <param name="Changes">A sentence each.</param>
internal sealed record ImportPlan(Command Command, IReadOnlyList<string> Changes, IReadOnlyList<FileError> Errors);

/// <summary>Loads a file into the venue, or only says what it would change.</summary>
internal static class FileImport
{
    private const int ErrorsListed = 100;

    public static async Task<V1.ImportFileResponse> Run(
        Venue venue, Caller? by, V1.ImportFileRequest request, CancellationToken cancel)
    {
        var file = new InputFile(
            request.FileName is { Length: > 0 and <= 255 } name ? name : "the file", request.Content.ToByteArray());
        var reference = new ReferenceImports(venue, by, file);
        try
        {
            var plan = await (Fields.Choice<V1.FileKind>("kind", request.Kind) switch
            {
                V1.FileKind.Instruments => reference.Instruments(),
                V1.FileKind.Participants => reference.Participants(),
                V1.FileKind.Holidays => reference.Holidays(),
                V1.FileKind.Fixings => reference.Fixings(),
                V1.FileKind.Rulebook => reference.Rulebook(
                    Fields.OptionalDate("effective_date", request.EffectiveDate), request.WaiveNotice),
                _ => SettlementImport.Plan(venue, file, cancel),
            });
            if (plan.Errors.Count > 0)
            {
                return Refused(plan.Errors, 0);
            }

            // A dry run must fail wherever the real one would.
            _ = StoredCommand.Of(plan.Command);
            if (!request.DryRun && plan.Changes.Count > 0)
            {
                await venue.Execute(by, plan.Command);
            }

            return new() { Applied = !request.DryRun, Changes = { plan.Changes } };
        }
        catch (FileRefusedException refused)
        {
            return Refused(refused.Errors, refused.Unlisted);
        }
    }

    private static V1.ImportFileResponse Refused(IReadOnlyList<FileError> errors, int unlisted)
    {
        var response = new V1.ImportFileResponse
        {
            Problems =
            {
                errors.Take(ErrorsListed).Select(error => new V1.FileProblem
                {
                    Line = error.Line ?? 0,
                    Column = error.Column ?? "",
                    Message = Key.HideSecrets(error.ToString()),
                }),
            },
        };
        if (unlisted + errors.Count - response.Problems.Count is var more and > 0)
        {
            response.Problems.Add(new V1.FileProblem { Message = $"... and {more} more." });
        }

        return response;
    }
}
