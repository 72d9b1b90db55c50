using System.Diagnostics;

namespace Medip.Server;

/// <summary>A rate with a burst of one second, on real time. It is one number, so threads share it without a lock.</summary>
internal sealed class Allowance(int perSecond)
{
    // When the allowance will be whole again.
    private long restored;

    public bool IsOverdrawn => Volatile.Read(ref restored) - Stopwatch.GetTimestamp() > Stopwatch.Frequency;

    public bool TryUse(int amount) => Use(amount, overdraw: false);

    public void Use(int amount) => Use(amount, overdraw: true);

    private bool Use(int amount, bool overdraw)
    {
        var cost = amount * Stopwatch.Frequency / perSecond;
        while (true)
        {
            var (now, before) = (Stopwatch.GetTimestamp(), Volatile.Read(ref restored));
            var after = Math.Max(before, now) + cost;
            if (!overdraw && after - now > Stopwatch.Frequency && before > now)
            {
                return false;
            }

            if (Interlocked.CompareExchange(ref restored, after, before) == before)
            {
                return true;
            }
        }
    }
}
