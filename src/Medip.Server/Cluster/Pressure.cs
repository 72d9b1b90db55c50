using Medip.Journal;

namespace Medip.Server;

/// <summary>How close etcd is to its quota, at which it would refuse every write, a withdrawal or a takeover too.</summary>
/// <param name="WasFull">Trading was being refused when this was measured.</param>
internal sealed record Pressure(EtcdSpace Space, long QuotaBytes, bool WasFull = false)
{
    // etcd copies the pages that it changes, so a write takes more room than its size until those are reused.
    private const int Overhead = 2;

    public double Share => (double)Space.UsedBytes / QuotaBytes;

    /// <summary>Worth trimming at every round.</summary>
    public bool IsRising => Reaches(Space.UsedBytes, 5);

    public bool IsFilling => Reaches(Space.UsedBytes, 25);

    public bool IsFull => IsFullAfter(0);

    public bool IsFragmented => Reaches(Space.FileBytes, 80) && !IsFilling;

    /// <summary>
    /// Counts what was written since the measurement, so that a late one cannot let etcd overflow. The rest of the quota is for
    /// work already taken, for withdrawals and operators, and for pages that cannot be reused yet. Once full, it must fall well
    /// below the limit, or trading would stutter.
    /// </summary>
    public bool IsFullAfter(long writtenBytes) =>
        Reaches(Space.UsedBytes + (Overhead * writtenBytes), WasFull ? 50 : 70) || OutgrowsAfter(writtenBytes, 80);

    /// <summary>Even a question is journalled, so in the end only withdrawals and operators can be let in.</summary>
    public bool IsBrimmingAfter(long writtenBytes) =>
        Reaches(Space.UsedBytes + (Overhead * writtenBytes), 85) || OutgrowsAfter(writtenBytes, 92);

    // The quota is on the file. Large records need free pages that lie together, so it can grow while some are free.
    private bool OutgrowsAfter(long writtenBytes, int percent) =>
        IsFilling && Reaches(Space.FileBytes + (Overhead * writtenBytes), percent);

    private bool Reaches(long bytes, int percent) => bytes * 100 >= QuotaBytes * percent;
}
