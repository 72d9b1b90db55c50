using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Medip.Primitives;

namespace Medip.Server;

[Flags]
internal enum KeyRoles
{
    None = 0,
    Participant = 1,
    Operator = 2,
    Regulator = 4,
    Issuer = 8,

    /// <summary>Those who may see every participant's activity (Art. 28).</summary>
    Overseers = Operator | Regulator,
    AllButIssuer = Participant | Overseers,
    AnyKey = AllButIssuer | Issuer,
}

/// <summary>What the venue keeps of a key. The secret is random and long, so one round of SHA-256 hides it.</summary>
/// <param name="Id">Counts from 1. In the journal, 0 is the venue itself.</param>
internal sealed partial record Key(
    int Id, KeyRoles Role, string? Participant, string Name, string Hash, Instant Issued, Instant? Revoked = null)
{
    public const int Venue = 0;

    public static string NewSecret() => "medip_" + RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static byte[] HashOf(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>For an error that may quote what was sent, since a secret gets pasted into the wrong field.</summary>
    public static string HideSecrets(string text) => Secret().Replace(text, "(a key)");

    [GeneratedRegex("medip_[0-9a-f]{8,}", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
