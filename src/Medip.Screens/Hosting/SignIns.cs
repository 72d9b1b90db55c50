using System.Security.Claims;
using System.Security.Cryptography;

namespace Medip.Screens;

/// <summary>
/// Who is signed in. The key itself is only in the user's encrypted cookie; this list lets signing out end every page of that
/// browser, and makes a copy of its cookie useless.
/// </summary>
internal sealed class SignIns(TimeProvider clock)
{
    public const int MostPerKey = 32;
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(14);

    private const string KeyClaim = "key";

    private readonly List<(string Id, byte[] KeyHash, DateTimeOffset Ends)> open = [];

    public static string KeyOf(ClaimsPrincipal user) => user.FindFirstValue(KeyClaim) ?? "";

    /// <summary>Past the limit, the oldest sign-in with the same key ends: nobody can crowd out another's.</summary>
    public ClaimsPrincipal Begin(string key)
    {
        var (id, hash) = (RandomNumberGenerator.GetHexString(32), SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(key)));
        lock (open)
        {
            open.RemoveAll(known => known.Ends <= clock.GetUtcNow());
            if (open.FindAll(known => known.KeyHash.SequenceEqual(hash)) is { Count: >= MostPerKey } same)
            {
                open.Remove(same[0]);
            }

            open.Add((id, hash, clock.GetUtcNow() + Lifetime));
        }

        return new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, id), new(KeyClaim, key)], nameof(SignIns)));
    }

    public bool Holds(ClaimsPrincipal user)
    {
        var id = user.FindFirstValue(ClaimTypes.NameIdentifier);
        lock (open)
        {
            return open.Exists(known => known.Id == id && known.Ends > clock.GetUtcNow());
        }
    }

    public void End(ClaimsPrincipal user)
    {
        lock (open)
        {
            open.RemoveAll(known => known.Id == user.FindFirstValue(ClaimTypes.NameIdentifier));
        }
    }
}
