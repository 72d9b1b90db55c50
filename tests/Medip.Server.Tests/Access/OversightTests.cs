using Grpc.Core;

namespace Medip.Server.Tests;

/// <summary>Art. 28 and 29, held against every RPC and report that there is.</summary>
public sealed class OversightTests
{
    [Fact]
    public void The_regulator_can_read_all_that_an_operator_can_and_change_nothing()
    {
        string[] reading = ["Get", "List", "Subscribe", "StreamEvents", "PreviewSettlement", "PreviewRightsIssue"];
        var reads = Allowed(KeyRoles.Operator)
            .Where(name => reading.Any(verb => name.StartsWith(verb, StringComparison.Ordinal)));

        Assert.Equal(reads, Allowed(KeyRoles.Regulator));
    }

    [Fact]
    public void The_issuer_has_no_call_that_shows_a_trade_or_a_proposal() => Assert.Equal(
        [
            "GetCaller", "GetReport", "GetRulebook", "GetStatus", "ListHolidays", "ListInstruments", "ListParticipants",
            "ListReports", "PreviewSettlement",
        ],
        Allowed(KeyRoles.Issuer));

    [Fact]
    public void Only_the_public_feed_and_the_calls_that_take_the_peer_key_need_none_of_the_venues() => Assert.Equal(
        ["/medip.v1.PeerService/CopyJournal", "/medip.v1.PeerService/CopySnapshot", "/medip.v1.PublicFeedService/GetBestPrices"],
        Services.Methods.Where(rpc => rpc.Value.Rule.Anonymous).Select(rpc => rpc.Key).Order(StringComparer.Ordinal));

    [Fact]
    public async Task The_regulator_has_every_report_and_the_issuer_only_aggregates()
    {
        await using var venue = await TestVenue.Start();
        var trade = await venue.Trade();

        Assert.Equal(await Reports(venue, "operator"), await Reports(venue, "regulator"));
        Assert.Equal(["bulletin", "turnover"], await Reports(venue, "issuer"));
        Assert.DoesNotContain("audit", await Reports(venue, "DL1"));
        Assert.Equal(
            [$"OT 1 10000000 {trade.Amount}"],
            await venue["issuer"].Rows("turnover", "type", "trades", "volume", "amount"));
        Assert.Equal(
            StatusCode.NotFound,
            (await Assert.ThrowsAsync<RpcException>(() => venue["issuer"].Rows("trades"))).StatusCode);
        Assert.Equal("not_permitted", await venue["issuer"].Query.ListTradesAsync(new()).Reason());
        Assert.Equal(
            "not_permitted",
            await venue["regulator"].Control.EngageKillSwitchAsync(new() { Participant = "MM1" }).Reason());
    }

    private static IEnumerable<string> Allowed(KeyRoles role) => Services.Methods.Values
        .Where(rpc => rpc.Rule.Roles.HasFlag(role)).Select(rpc => rpc.Method.Name).Order(StringComparer.Ordinal);

    private static async Task<IEnumerable<string>> Reports(TestVenue venue, string who) =>
        (await venue[who].Query.ListReportsAsync(new())).Reports.Select(kind => kind.Name);
}
