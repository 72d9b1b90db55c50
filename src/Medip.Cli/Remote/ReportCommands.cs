using System.CommandLine;
using System.Text;
using Grpc.Core;
using Medip.Files;

namespace Medip.Cli;

internal static class ReportCommands
{
    public static Command Build()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "The report; leave it out to list those that you may have",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var from = Arguments.Option("--from", "DATE", "The first date [default: today]");
        var to = Arguments.Option("--to", "DATE", "The last date [default: today]");
        var participant = Arguments.Option("--participant", "CODE", "Only this participant's rows");
        return RemoteCommand.Build(
            "report", "Write a report, such as trades, bulletin or obligations.", [name, from, to, participant], async call =>
        {
            if (call[name].Length == 0)
            {
                var reports = (await call.Venue.Query.ListReportsAsync(new(), cancellationToken: call.Cancel)).Reports;
                call.Show(Report.Of(reports).Text("name", kind => kind.Name).Text("description", kind => kind.Description)
                    .Build());
                return;
            }

            await Download(call, call[name], call[from], call[to], call[participant]);
        });
    }

    public static async Task Download(RemoteCall call, string name, string from, string to, string participant)
    {
        var format = Enum.Parse<V1.ReportFormat>(call.Format.ToString());
        var request = new V1.GetReportRequest
        {
            Name = name,
            Format = format,
            FromDate = from,
            ToDate = to,
            Participant = participant.ToUpperInvariant(),
        };
        using var download = call.Venue.Query.GetReport(request, cancellationToken: call.Cancel);

        // A character may be split between two pieces.
        var decoder = Encoding.UTF8.GetDecoder();
        await foreach (var piece in download.ResponseStream.ReadAllAsync(call.Cancel))
        {
            var text = new char[Encoding.UTF8.GetMaxCharCount(piece.Content.Length)];
            call.Parsed.Output().Write(text, 0, decoder.GetChars(piece.Content.Span, text, flush: false));
        }
    }
}
