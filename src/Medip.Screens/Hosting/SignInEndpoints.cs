using Grpc.Core;
using Medip.Screens.Frame;
using Medip.V1;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Medip.Screens;

/// <summary>Signing in and out. These are plain forms, because only an HTTP response can set an HttpOnly cookie.</summary>
internal static class SignInEndpoints
{
    public const string Path = "/sign-in";

    private const int LongestKey = 200;

    public static void MapSignIn(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(Path, (HttpRequest request) => Form(request.Query.ContainsKey("ended")
            ? Words.For(request)["You have been signed out, or your key has been revoked."]
            : null));
        routes.MapPost(Path, SignIn);
        routes.MapPost("/sign-out", SignOut);
    }

    /// <summary>Everything but the sign-in page and its files needs a user.</summary>
    public static Task Require(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        return http.User.Identity?.IsAuthenticated == true || path == Path || path.StartsWithSegments("/assets") ? next(http)
            : path.StartsWithSegments("/_blazor") ? Results.StatusCode(StatusCodes.Status401Unauthorized).ExecuteAsync(http)
            : Results.LocalRedirect(Path).ExecuteAsync(http);
    }

    private static async Task<IResult> SignIn(HttpContext http, IAntiforgery forms, VenueLine line, SignIns signIns)
    {
        var T = Words.For(http.Request);
        if (!http.Request.HasFormContentType || !await forms.IsRequestValidAsync(http))
        {
            return Form(T["This form has expired. Enter your key again."], StatusCodes.Status400BadRequest);
        }

        var key = (await http.Request.ReadFormAsync())["key"].ToString().Trim();
        if (key.Length is 0 or > LongestKey || !key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            return Form(T["That is not a key: a key is one word that starts with medip_."]);
        }

        KeyRole role;
        try
        {
            using var venue = line(key);
            role = (await venue.Query.GetCallerAsync(new(), cancellationToken: http.RequestAborted)).Role;
        }
        catch (RpcException failure)
        {
            return Form(failure.StatusCode switch
            {
                StatusCode.Unauthenticated => T["The key is unknown or has been revoked."],
                StatusCode.ResourceExhausted => T["There have been too many attempts. Wait a moment and try again."],
                _ => T["The venue cannot be reached."],
            });
        }

        signIns.End(http.User);
        await http.SignInAsync(signIns.Begin(key));
        return Results.LocalRedirect(role == KeyRole.Issuer ? "/reports" : "/");
    }

    private static async Task<IResult> SignOut(HttpContext http, IAntiforgery forms, SignIns signIns)
    {
        if (!await forms.IsRequestValidAsync(http))
        {
            return Results.BadRequest();
        }

        signIns.End(http.User);
        await http.SignOutAsync();
        return Results.LocalRedirect(Path);
    }

    private static RazorComponentResult<SignInPage> Form(string? problem, int status = StatusCodes.Status200OK) =>
        new(new { Problem = problem }) { StatusCode = status };
}
