using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;

namespace Medip.Screens;

/// <summary>Serves the styles and scripts that are embedded in this assembly.</summary>
internal static class AssetEndpoints
{
    public static void MapAssets(this IEndpointRouteBuilder routes)
    {
        var (assembly, types) = (typeof(AssetEndpoints).Assembly, new FileExtensionContentTypeProvider().Mappings);
        foreach (var name in assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("assets/", StringComparison.Ordinal)))
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var content = new byte[resource.Length];
            resource.ReadExactly(content);
            var tag = $"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\"";
            var file = Results.Bytes(content, types[Path.GetExtension(name)], entityTag: new(tag));
            routes.MapGet(name, http =>
            {
                http.Response.Headers.CacheControl = "no-cache";
                return file.ExecuteAsync(http);
            });
        }
    }
}
