using Medip.Journal;

namespace Medip.Server;

/// <summary>How close etcd is to its quota, at which it would refuse every write, a withdrawal or a takeover too.</summary>
/// <param name="WasFull">Trading was being refused when this was measured.</param>
internal sealed record Pressure(EtcdSpace Space, long QuotaBytes, bool WasFull = false)
{
    public double Share => (double)Space.UsedBytes / QuotaBytes;

    /// <summary>Worth trimming at every round.</summary>
    public bool IsRising => Reaches(Space.UsedBytes, 5);

    public bool IsFilling => Reaches(Space.UsedBytes, 25);

    public bool IsFull => IsFullAfter(0);

    public bool IsFragmented => Reaches(Space.FileBytes, 90) && !IsFilling;

    /// <summary>
    /// Counts what was written since the measurement, so that a late one cannot let etcd overflow. The rest of the quota is for
    /// work already taken, for withdrawals and operators, and for pages that cannot be reused yet. Once full, it must fall well
    /// below the limit, or trading would stutter.
    /// </summary>
    public bool IsFullAfter(long writtenBytes) => Reaches(Space.UsedBytes + writtenBytes, WasFull ? 50 : 70);

    private bool Reaches(long bytes, int percent) => bytes * 100 >= QuotaBytes * percent;
}
