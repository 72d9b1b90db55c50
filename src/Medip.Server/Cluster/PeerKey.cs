using System.Security.Cryptography;
using Grpc.Core;

namespace Medip.Server;

/// <summary>The secret that the members of a cluster share. It opens the venue's whole history, so it is never printed.</summary>
internal sealed class PeerKey(string secret)
{
    public const int ShortestLength = 32;

    private const string Header = "authorization";

    private readonly string value = "Bearer " + secret;

    public Metadata Headers => new() { { Header, value } };

    public static bool IsSound(string secret) => secret.Length >= ShortestLength && secret.All(c => c is > ' ' and <= '~');

    public bool IsIn(Metadata headers) =>
        CryptographicOperations.FixedTimeEquals(Key.HashOf(headers.GetValue(Header) ?? ""), Key.HashOf(value));
}
