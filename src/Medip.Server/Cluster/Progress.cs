using System.Diagnostics;

namespace Medip.Server;

/// <summary>Notices a primary that is alive enough to keep its lease, and yet writes nothing.</summary>
internal sealed class Progress(TimeSpan limit)
{
    private long lastRecord = -1;
    private long since;

    /// <param name="isOwed">There is work that should move the record on.</param>
    public bool HasStalled(long record, bool isOwed)
    {
        if (!isOwed || record != lastRecord)
        {
            (lastRecord, since) = (isOwed ? record : -1, Stopwatch.GetTimestamp());
        }

        return Stopwatch.GetElapsedTime(since) > limit;
    }
}
