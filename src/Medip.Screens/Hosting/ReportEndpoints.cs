using Grpc.Core;
using Medip.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace Medip.Screens;

/// <summary>Passes a report from the venue to the browser as a download, a piece at a time.</summary>
internal static class ReportEndpoints
{
    public const string Path = "/reports/file";

    public static void MapReportFiles(this IEndpointRouteBuilder routes) => routes.MapGet(Path, Download);

    private static async Task Download(HttpContext http, VenueLine line)
    {
        var (query, response) = (http.Request.Query, http.Response);
        var (format, extension, type) = query["format"].ToString() switch
        {
            "json" => (ReportFormat.Json, "json", "application/json"),
            "table" => (ReportFormat.Table, "txt", "text/plain"),
            _ => (ReportFormat.Csv, "csv", "text/csv"),
        };
        var request = new GetReportRequest
        {
            Name = query["name"].ToString(),
            Format = format,
            FromDate = query["from"].ToString(),
            ToDate = query["to"].ToString(),
            Participant = Typed.Code(query["participant"].ToString()),
        };

        using var venue = line(SignIns.KeyOf(http.User));
        using var report = venue.Query.GetReport(request, cancellationToken: http.RequestAborted);
        try
        {
            // The first piece shows that the venue has taken the name and the dates, which then go into the file's name.
            var more = await report.ResponseStream.MoveNext();
            var name = string.Join(
                '_', new[] { request.Name, request.FromDate, request.ToDate }.Where(part => part != "").Distinct());
            var attachment = new ContentDispositionHeaderValue("attachment");
            attachment.SetHttpFileName($"{name}.{extension}");
            (response.ContentType, response.Headers.ContentDisposition) = ($"{type}; charset=utf-8", attachment.ToString());
            for (; more; more = await report.ResponseStream.MoveNext())
            {
                await response.Body.WriteAsync(report.ResponseStream.Current.Content.Memory, http.RequestAborted);
            }
        }
        catch (RpcException failure) when (!response.HasStarted)
        {
            var status = failure.IsUnanswered() ? StatusCodes.Status502BadGateway : StatusCodes.Status400BadRequest;
            await Results.Text(Words.For(http.Request).Explain(failure), statusCode: status).ExecuteAsync(http);
        }
        catch (RpcException)
        {
            // Half a report must not look like a whole one.
            http.Abort();
        }
    }
}
