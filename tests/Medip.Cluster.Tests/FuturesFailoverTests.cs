using Medip.Client;
using Medip.V1;

namespace Medip.Cluster.Tests;

/// <summary>The members run in this process, since the futures market keeps its own hours.</summary>
public sealed class FuturesFailoverTests : ClusterTest
{
    [Fact]
    public async Task A_new_primary_keeps_positions_cancels_orders_trades_no_repeat_and_delivers_once()
    {
        Build();
        await using var origin = await TestVenue.Start("2026-12-18T10:00:00");
        await origin.Operator.Futures.AddFuturesContractAsync(new() { Supplied = "BCP" }, cancellationToken: Cancel);
        (await MedipCommand.Run("backup", "--data", origin.DataPath, "--to", Rig.A.Data)).Succeeded();

        // The first member has no snapshot yet, and the second joins all the same.
        Assert.Empty(Directory.GetFiles(Path.Combine(Rig.A.Data, "snapshots")));
        await using var first = new InProcessMember(Cluster(), new(Rig.A.Data) { Clock = origin.Clock });
        await first.Leads();
        await using var second = new InProcessMember(Cluster(), new(Rig.B.Data) { Clock = origin.Clock });
        await Until.True("a standby", async () => (await first.Member.Log.Look(Cancel)).Standbys.Any());
        await Place(first, "MM1", "ask", Side.Sell, 5);
        Assert.Single((await Place(first, "DL1", "bid", Side.Buy, 3)).Trades);

        await first.Stop();
        await second.Leads();

        Assert.Equal(FuturesOrderEvent.Restart, (await Place(second, "MM1", "ask", Side.Sell, 5)).Order.LastEvent);
        await Place(second, "MM2", "ask", Side.Sell, 5);
        var again = await Place(second, "DL1", "bid", Side.Buy, 3);
        Assert.Equal((true, 3, 0), (again.Repeat, again.Order.Filled, again.Trades.Count));

        origin.Clock.SetUtcNow(TestVenue.Wall("2026-12-18T19:00:00").Utc);
        await second.Venue.Advance();
        await second.Venue.PostTrade.Filed(Cancel);
        await Until.True("the delivery", () => Instructions(Rig.B).Any());
        Assert.Equal(["MDF00000000001B.fin", "MDF00000000001S.fin"], Instructions(Rig.A).Concat(Instructions(Rig.B)).Order());

        async Task<PlaceFuturesOrderResponse> Place(InProcessMember at, string member, string id, Side side, long quantity)
        {
            using var venue = new VenueConnection(at.Address, origin.SecretOf(member), TestVenue.Patient);
            return await venue.Futures.PlaceFuturesOrderAsync(
                new() { Id = id, Month = "BD26", Side = side, Quantity = quantity, Price = "0.55" }, cancellationToken: Cancel);
        }
    }

    private static IEnumerable<string?> Instructions(VenueNode member) =>
        Directory.GetFiles(Path.Combine(member.Data, "outbox"), "*.fin", SearchOption.AllDirectories).Select(Path.GetFileName);
}
