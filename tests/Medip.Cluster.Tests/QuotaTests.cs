using Grpc.Core;
using Medip.Cli;
using Medip.V1;

namespace Medip.Cluster.Tests;

/// <summary>etcd really has this quota, and would stop taking writes if it were passed.</summary>
public sealed class QuotaTests : ClusterTest
{
    private const int QuotaBytes = 16 << 20;
    private const int ProposalBytes = 28;

    [Fact]
    public async Task Etcd_stays_within_its_quota_and_keeps_what_only_the_primary_holds_until_the_operator_allows_otherwise()
    {
        Build(etcdArguments: ["--quota-backend-bytes", $"{QuotaBytes}"]);
        Array.ForEach(Rig.Members, member => member.Settings["MEDIP_ETCD_QUOTA_MB"] = $"{QuotaBytes >> 20}");
        await Rig.Init();
        await Rig.Whole();
        using var maker = Rig.Direct(Rig.A, ClusterRig.Maker);
        using var dealer = Rig.Direct(Rig.A, ClusterRig.Dealers[0]);

        var written = 0;
        await Until.True("twice the quota to pass through etcd", async () =>
            (written += await Requote(maker, QuotaBytes / 4)) > 2 * QuotaBytes);

        // With nothing left to trim or compact, etcd can only grow once the standby has gone.
        await Rig.Status("etcd to empty", cluster => cluster.LastRecord > 0 && cluster.UsedBytes < QuotaBytes / 8);
        Assert.Equal(ExitCode.Done, await Rig.B.Stop());
        var held = (await Alert("no_standby")).LastRecord;
        await Until.True("etcd to fill", async () =>
        {
            await Requote(maker, QuotaBytes / 8);
            var cluster = await Rig.Status("the status", cluster => cluster.LastRecord > 0);
            return cluster.Alerts.Any(alert => alert.Topic == "log_full");
        });

        var refusal = await dealer.Trading.AcceptAsync(TradingLoad.Purchase().ToRequest(), cancellationToken: Cancel).Failure();
        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Contains("nearly full", refusal.Status.Detail, StringComparison.Ordinal);
        var order = new PlaceFuturesOrderRequest { Id = "a", Month = "BD26", Side = Side.Buy, Quantity = 1, Price = "0.55" };
        var futures = await dealer.Futures.PlaceFuturesOrderAsync(order, cancellationToken: Cancel).Failure();
        Assert.Equal(refusal.Status, futures.Status);
        Assert.Null((await maker.Trading.WithdrawAsync(new() { All = true }, cancellationToken: Cancel)).Outcome.Rejection);
        Assert.InRange((await Alert("log_full")).FirstRecord, 1, held);
        using var notices = Rig[ClusterRig.Operator].PrivateStream.StreamEvents(new() { After = 0 }, cancellationToken: Cancel);
        await notices.ResponseStream.Next(next => next.Notice?.Topic == "no_standby");
        await notices.ResponseStream.Next(next => next.Notice?.Topic == "log_full");

        (await Medip("cluster", "allow-trim")).Succeeded();
        await Rig.Status("room in etcd", cluster => cluster.Alerts is [{ Topic: "no_standby" }]);
        await Trade(1);
        await AssertBothHold(1);
        await Rig.Status("the allowance to end", cluster => !cluster.TrimmingAllowed);
        Assert.Empty((await Rig.Etcd.StatusOf(Rig.Etcd.All[0]))!.Errors);
    }

    [Fact]
    public async Task At_the_brim_only_withdrawals_and_operators_reach_the_engine()
    {
        Build();
        await Rig.Init();

        // An empty etcd is already larger than this.
        await using var primary = new InProcessMember(Cluster() with { QuotaBytes = 4096 }, new(Rig.A.Data));
        await primary.Leads();
        await Until.True("etcd to be measured", () => primary.Member.Pressure.IsFull);
        using Client.VenueConnection maker = new(primary.Address, Rig.KeyOf(ClusterRig.Maker), TestVenue.Patient),
            operators = new(primary.Address, Rig.KeyOf(ClusterRig.Operator), TestVenue.Patient);

        var refusal = await maker.Query.ListProposalsAsync(new(), cancellationToken: Cancel).Failure();

        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Null((await maker.Trading.WithdrawAsync(new() { All = true }, cancellationToken: Cancel)).Outcome.Rejection);
        Assert.NotNull(await maker.Futures.CancelAllFuturesOrdersAsync(new(), cancellationToken: Cancel));
        await operators.Admin.MovePhaseAsync(new() { Phase = Phase.Closed }, cancellationToken: Cancel);
        Assert.Equal(Phase.Closed, (await operators.Query.GetStatusAsync(new(), cancellationToken: Cancel)).Status.Phase);
    }

    /// <summary>Gives the bytes that it added to the log before it had sent enough or was refused.</summary>
    private static async Task<int> Requote(Client.VenueConnection maker, int enough)
    {
        var commands = Enumerable.Range(0, 1000)
            .Select(turn => new TradingCommand { Propose = TradingLoad.Quote(turn).ToRequest() });
        var message = new SessionRequest { Commands = { commands } };
        using var session = maker.Trading.Session(cancellationToken: Cancel);
        var written = 0;
        try
        {
            for (; written < enough; written += message.Commands.Count * ProposalBytes)
            {
                await session.RequestStream.WriteAsync(message, Cancel);
                await session.ResponseStream.Next();
            }
        }
        catch (RpcException refused) when (refused.StatusCode is StatusCode.ResourceExhausted or StatusCode.DeadlineExceeded)
        {
            // So small a quota can fill between two trims, and a loaded machine can miss a heartbeat.
        }

        return written;
    }
}
