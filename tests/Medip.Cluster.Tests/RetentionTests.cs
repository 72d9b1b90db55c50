using Medip.Journal;
using Medip.Server;

namespace Medip.Cluster.Tests;

public sealed class RetentionTests
{
    private const int First = 100;
    private const int Own = 200;

    [Theory]
    [InlineData(new long[0], 0, false, First)]
    [InlineData(new long[0], 90, false, First)]
    [InlineData(new long[0], 0, true, Own)]
    [InlineData(new long[] { 150 }, 90, false, 150)]
    [InlineData(new long[] { 150, 180 }, 24, false, 150)]
    [InlineData(new long[] { 150, 180 }, 25, false, 180)]
    [InlineData(new long[] { 20, 180 }, 0, false, 180)]
    [InlineData(new long[] { 20 }, 90, false, First)]
    [InlineData(new long[] { 150 }, 90, true, Own)]
    [InlineData(new long[] { Own + 1 }, 0, false, Own)]
    public void Only_what_two_machines_hold_is_trimmed(long[] standbys, int percentUsed, bool allowedAlone, long keepFrom)
    {
        LogMember[] members =
            [new("primary", 1, Own, ""), .. standbys.Select(record => new LogMember($"at {record}", 2, record, ""))];
        var state = new LogState(Revision: 1, First, Head: Own + 1, new("primary", 1, 1), members);

        Assert.Equal(keepFrom, Retention.KeepFrom(state, Own, new(new(percentUsed, percentUsed), QuotaBytes: 100), allowedAlone));
    }

    [Theory]
    [InlineData(30, 79, 0, false)]
    [InlineData(30, 80, 0, true)]
    [InlineData(30, 78, 1, true)]
    [InlineData(24, 95, 0, false)]
    public void A_file_near_the_quota_stops_trading_although_pages_are_free(int used, int file, int written, bool full) =>
        Assert.Equal(full, new Pressure(new(file, used), QuotaBytes: 100).IsFullAfter(written));

    [Theory]
    [InlineData(84, 84, 0, false)]
    [InlineData(85, 85, 0, true)]
    [InlineData(83, 83, 1, true)]
    [InlineData(30, 91, 0, false)]
    [InlineData(30, 92, 0, true)]
    public void Other_calls_are_refused_only_at_the_brim(int used, int file, int written, bool brimming) =>
        Assert.Equal(brimming, new Pressure(new(file, used), QuotaBytes: 100).IsBrimmingAfter(written));

    [Theory]
    [InlineData(24, false, "no_standby")]
    [InlineData(25, false, "no_standby log_filling")]
    [InlineData(69, false, "no_standby log_filling")]
    [InlineData(70, false, "no_standby log_full")]
    [InlineData(50, true, "no_standby log_full")]
    [InlineData(49, true, "no_standby log_filling")]
    public void The_operator_is_alerted_long_before_trading_is_refused(int percentUsed, bool wasFull, string topics)
    {
        var state = new LogState(Revision: 1, First, Own, new("primary", 1, 1), [new("primary", 1, Own, "")]);

        var alerts = Alerts.Of(state, new(new(percentUsed, percentUsed), QuotaBytes: 100, wasFull), []);

        Assert.Equal(topics, string.Join(' ', alerts.Select(alert => alert.Topic)));
    }
}
