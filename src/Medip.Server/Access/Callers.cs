using System.Security.Cryptography;

namespace Medip.Server;

/// <summary>The keys that work now.</summary>
internal sealed class Callers
{
    private readonly Dictionary<int, Caller> byId = [];
    private readonly ILookup<long, (byte[] Hash, Caller Caller)> byPrefix;

    public Callers(VenueState state)
    {
        foreach (var key in state.Keys.All.Where(key => key.Revoked is null))
        {
            var member = key.Participant is null ? null : state.Keys.MemberOf(key.Id);
            byId.Add(key.Id, new(key, member?.Participant, member?.IsShutOut ?? false));
        }

        byPrefix = byId.Values.Select(caller => (Hash: Convert.FromHexString(caller.Key.Hash), Caller: caller))
            .ToLookup(entry => BitConverter.ToInt64(entry.Hash));
    }

    public Caller? Find(int keyId) => byId.GetValueOrDefault(keyId);

    /// <summary>Only the secret's hash is looked up and compared, the latter in constant time.</summary>
    public Caller? Find(string secret)
    {
        var hash = Key.HashOf(secret);
        return byPrefix[BitConverter.ToInt64(hash)]
            .FirstOrDefault(entry => CryptographicOperations.FixedTimeEquals(entry.Hash, hash)).Caller;
    }
}
