using System.Collections.Immutable;

namespace Medip.Server;

/// <summary>The files of <c>samples/contracts</c>, which the build puts into this assembly.</summary>
internal static class SuppliedContracts
{
    private const string Prefix = "contracts/";

    public static ImmutableArray<string> Ids { get; } =
    [
        .. typeof(SuppliedContracts).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..]).Order(StringComparer.Ordinal),
    ];

    /// <summary>A file's text, or null. "psi-20" finds PSI20.</summary>
    public static string? Find(string id)
    {
        id = id.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
        if (!Ids.Contains(id))
        {
            return null;
        }

        using var reader = new StreamReader(typeof(SuppliedContracts).Assembly.GetManifestResourceStream(Prefix + id)!);
        return reader.ReadToEnd();
    }
}
