using System.Runtime.InteropServices;

namespace Medip.Engine;

/// <summary>
/// Numbers the day's acceptances by taker and id, in order of arrival. Nearly every id is new, and a busy day's ids outgrow
/// the processor's cache, so a probe compares hashes that lie side by side and reads an id only when its hash is equal.
/// </summary>
internal sealed class AcceptanceIndex
{
    private readonly List<(int Taker, AcceptanceId Id)> keys = [];

    // Open addressing, never more than half full. No entry has the hash 0, which marks a free place.
    private (int Hash, int Number)[] table = new (int, int)[1024];

    public (int Taker, AcceptanceId Id) this[int number] => keys[number];

    /// <summary>Its number, or a negative value if it was never added.</summary>
    public int Find(int taker, in AcceptanceId id)
    {
        var hash = HashOf(taker, id);
        for (var at = hash & (table.Length - 1); table[at].Hash != 0; at = (at + 1) & (table.Length - 1))
        {
            if (table[at].Hash == hash && CollectionsMarshal.AsSpan(keys)[table[at].Number].Equals((taker, id)))
            {
                return table[at].Number;
            }
        }

        return -1;
    }

    /// <summary>Gives the next number to an id that was not found.</summary>
    public void Add(int taker, in AcceptanceId id)
    {
        if (keys.Count == table.Length / 2)
        {
            var full = table;
            table = new (int, int)[full.Length * 2];
            foreach (var entry in full.Where(entry => entry.Hash != 0))
            {
                Place(entry);
            }
        }

        Place((HashOf(taker, id), keys.Count));
        keys.Add((taker, id));
    }

    public void Clear()
    {
        keys.Clear();
        Array.Clear(table);
    }

    private static int HashOf(int taker, in AcceptanceId id) => HashCode.Combine(taker, id.GetHashCode()) | int.MinValue;

    private void Place((int Hash, int Number) entry)
    {
        var at = entry.Hash & (table.Length - 1);
        while (table[at].Hash != 0)
        {
            at = (at + 1) & (table.Length - 1);
        }

        table[at] = entry;
    }
}
