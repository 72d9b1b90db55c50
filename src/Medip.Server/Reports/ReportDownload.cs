using System.IO.Pipelines;
using Google.Protobuf;
using Grpc.Core;
using Medip.Files;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Sends a report in pieces as it is made, so that a year of trades needs no more memory than a day's.</summary>
internal static class ReportDownload
{
    public static async Task Send(
        Venue venue, V1.GetReportRequest request, IServerStreamWriter<V1.GetReportResponse> responses, ServerCallContext context)
    {
        var (caller, stream) = (context.Caller(), context.Stream());
        var kind = ReportCatalogue.For(caller).FirstOrDefault(kind => kind.Name == request.Name) ?? throw new RejectedException(
            Reason.NotFound,
            $"You have no such report. Yours are: {string.Join(", ", ReportCatalogue.For(caller).Select(kind => kind.Name))}.");
        var format = request.Format == V1.ReportFormat.Unspecified
            ? ReportFormat.Csv
            : Enum.Parse<ReportFormat>(Fields.Choice<V1.ReportFormat>("format", request.Format).ToString());
        var (from, to) = Fields.Period(request.FromDate, request.ToDate, venue.View.Date);
        var query = new ReportQuery(
            venue, await venue.PostTrade.Registered(stream.Ending), caller, from, to, request.Participant);

        // A thread of its own, because it blocks whenever the reader is behind.
        var pipe = new Pipe();
        var making = Task.Factory.StartNew(
            () => Make(kind, query, format, pipe.Writer),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            await using var content = pipe.Reader.AsStream();
            var piece = new byte[32 << 10];
            while (await content.ReadAsync(piece, stream.Ending) is var length and > 0)
            {
                await stream.Send(
                    responses, new() { Content = ByteString.CopyFrom(piece, 0, length) }, "Ask for the report again.");
            }
        }
        finally
        {
            await making;
        }
    }

    private static void Make(ReportKind kind, ReportQuery query, ReportFormat format, PipeWriter writer)
    {
        try
        {
            var report = kind.Build(query);
            var flushed = report.Rows.TakeWhile((_, row) => row % 256 != 255 || !writer.FlushAsync().AsTask().Result.IsCompleted);
            new Report(report.Columns, flushed).Write(writer.AsStream(leaveOpen: true), format);
            writer.Complete();
        }
        catch (Exception failure)
        {
            writer.Complete(failure);
        }
    }
}
