using System.Diagnostics;

namespace Medip.Server;

/// <summary>Notices a primary that is alive enough to keep its lease, and yet commits nothing.</summary>
internal sealed class Progress(TimeSpan limit)
{
    private long lastRecord = -1;
    private long since;

    public bool HasStalled(long record, long waiting)
    {
        if (waiting == 0 || record != lastRecord)
        {
            (lastRecord, since) = (waiting == 0 ? -1 : record, Stopwatch.GetTimestamp());
        }

        return Stopwatch.GetElapsedTime(since) > limit;
    }
}
