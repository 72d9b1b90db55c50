using Microsoft.AspNetCore.Http;

namespace Medip.Screens;

/// <summary>
/// Tells browsers to load and run nothing but the console's own files, and refuses requests from other sites' pages.
/// </summary>
internal static class BrowserGuard
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'self'; frame-ancestors 'none'";

    public static Task Run(HttpContext http, RequestDelegate next)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache, no-store";
        headers.Pragma = "no-cache";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        return IsFromElsewhere(http.Request) ? Results.StatusCode(StatusCodes.Status403Forbidden).ExecuteAsync(http) : next(http);
    }

    // SameSite does not tell one port of a host from another, and browsers put no limit of their own on a WebSocket's origin.
    private static bool IsFromElsewhere(HttpRequest request) => request.Headers.Origin is { Count: > 0 } origin
        && !string.Equals(origin, $"https://{request.Host}", StringComparison.OrdinalIgnoreCase)
        && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);
}
