using System.Text.Json;
using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Testing;

/// <summary>Reads what a venue answers, in the forms that tests compare.</summary>
internal static class Answers
{
    /// <summary>The reason with which a call must be rejected, such as "too_late".</summary>
    public static async Task<string?> Reason<T>(this AsyncUnaryCall<T> call) =>
        (await call.Failure()).Trailers.GetValue("medip-reason");

    /// <summary>Some columns of a report, as a line for each row with a space between the cells that are not empty.</summary>
    public static async Task<List<string>> Rows(this VenueConnection venue, GetReportRequest request, params string[] columns)
    {
        request.Format = ReportFormat.Json;
        using var download = venue.Query.GetReport(request);
        using var content = new MemoryStream();
        await foreach (var piece in download.ResponseStream.ReadAllAsync())
        {
            piece.Content.WriteTo(content);
        }

        using var rows = JsonDocument.Parse(content.ToArray());
        return
        [
            .. rows.RootElement.EnumerateArray().Select(row =>
                string.Join(' ', columns.Select(column => row.GetProperty(column).ToString()).Where(cell => cell.Length > 0))),
        ];
    }

    /// <summary>The same, of a report for today.</summary>
    public static Task<List<string>> Rows(this VenueConnection venue, string report, params string[] columns) =>
        venue.Rows(new GetReportRequest { Name = report }, columns);

    /// <summary>The first event of the caller's private stream that matches.</summary>
    public static async Task<StreamEventsResponse> Event(this VenueConnection venue, Func<StreamEventsResponse, bool> matches)
    {
        using var events = venue.PrivateStream.StreamEvents(new() { After = 0 });
        return await events.ResponseStream.Next(matches);
    }

    public static async Task<Notice> Notice(this VenueConnection venue, string topic) =>
        (await venue.Event(told => told.Notice?.Topic == topic)).Notice;
}
