namespace Medip.Engine;

/// <summary>
/// Numbers the day's acceptances by taker and id, in order of arrival. Nearly every id is new, and a busy day's ids outgrow
/// the processor's cache, so a search reads four bytes an entry and looks at an id only where the hash agrees.
/// </summary>
internal sealed class AcceptanceIndex
{
    private const int Free = 0;

    private readonly List<(int Taker, AcceptanceId Id)> keys = [];

    // Open addressing, never more than half full. A hash's low bits choose the place, so an entry keeps only its high bits,
    // and in the low ones the number plus one. Hashes differ between processes, but the numbers do not.
    private int[] table = new int[1024];

    private int LowBits => table.Length - 1;

    public (int Taker, AcceptanceId Id) this[int number] => keys[number];

    /// <summary>Its number, or a negative value if it was never added.</summary>
    public int Find(int taker, in AcceptanceId id)
    {
        var hash = HashOf(taker, id);
        for (var at = hash & LowBits; table[at] != Free; at = (at + 1) & LowBits)
        {
            var number = (table[at] & LowBits) - 1;
            if (table[at] == Entry(hash, number) && keys[number].Equals((taker, id)))
            {
                return number;
            }
        }

        return -1;
    }

    /// <summary>Gives the next number to an id that was not found.</summary>
    public void Add(int taker, in AcceptanceId id)
    {
        if (keys.Count == table.Length / 2)
        {
            table = new int[table.Length * 2];
            for (var number = 0; number < keys.Count; number++)
            {
                Place(HashOf(keys[number].Taker, keys[number].Id), number);
            }
        }

        Place(HashOf(taker, id), keys.Count);
        keys.Add((taker, id));
    }

    public void Clear()
    {
        keys.Clear();
        Array.Clear(table);
    }

    private static int HashOf(int taker, in AcceptanceId id) => HashCode.Combine(taker, id.GetHashCode());

    private int Entry(int hash, int number) => (hash & ~LowBits) | (number + 1);

    private void Place(int hash, int number)
    {
        var at = hash & LowBits;
        while (table[at] != Free)
        {
            at = (at + 1) & LowBits;
        }

        table[at] = Entry(hash, number);
    }
}
