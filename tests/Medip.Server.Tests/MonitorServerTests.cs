using System.Net;
using System.Text.RegularExpressions;
using Medip.V1;

namespace Medip.Server.Tests;

public sealed partial class MonitorServerTests
{
    [Fact]
    public async Task A_server_is_live_before_it_is_ready_and_counts_what_it_does()
    {
        await using var monitor = await MonitorServer.Start(new(IPAddress.Loopback, 0));
        using var http = new HttpClient { BaseAddress = monitor.Address };
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("live")).StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync("ready")).StatusCode);

        await using var venue = await TestVenue.Start(configure: options => options with { Metrics = monitor.Metrics });
        monitor.Venue = venue.Venue;
        using var session = venue["MM2"].Trading.Session();
        await session.ResponseHeadersAsync;
        await venue.Trade();
        await venue.Accept("DL1", "a2", Side.Buy, "93.305");
        var metrics = await http.GetStringAsync("metrics");

        Assert.Equal("ready\n", await http.GetStringAsync("ready"));
        Assert.All(
            ["medip_ready 1", "medip_trading 1", "medip_trades_total 1", "medip_rejections_total 1", "medip_sessions 1"],
            line => Assert.Contains(line, metrics.Split('\n')));
        Assert.DoesNotContain("medip_sync_seconds_count 0", metrics, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_metric_that_an_alert_or_the_manual_names_is_served()
    {
        await using var monitor = await MonitorServer.Start(new(IPAddress.Loopback, 0));
        using var http = new HttpClient { BaseAddress = monitor.Address };
        var served = await http.GetStringAsync("metrics");

        var text = File.ReadAllText(Repository.PathTo("deploy", "alerts.yml"))
            + File.ReadAllText(Repository.PathTo("docs", "operations.md"));
        var named = MetricName().Matches(text).Select(match => match.Value).Distinct().ToList();

        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains($"\n{name}", served, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"\bmedip_[a-z_]+")]
    private static partial Regex MetricName();
}
