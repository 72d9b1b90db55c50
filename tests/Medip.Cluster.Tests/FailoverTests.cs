using Grpc.Core;
using Medip.Journal;
using Medip.V1;

namespace Medip.Cluster.Tests;

/// <summary>
/// Three etcd nodes and two members under trading load, with the usual lease. Each member reaches etcd through proxies.
/// </summary>
public sealed class FailoverTests : ClusterTest
{
    private readonly Dictionary<VenueNode, Proxy[]> cables = [];

    [Fact]
    public Task No_trade_is_lost_or_doubled_when_processes_die() => Endure(KillPrimary, KillEtcdLeader, KillBoth, KillEverything);

    [Fact]
    public Task No_trade_is_lost_or_doubled_when_a_primary_lives_on_without_its_place() =>
        Endure(PausePrimary, CutPrimaryOff, LoseQuorum);

    private async Task Endure(params Func<VenueNode, TradingLoad, Task>[] faults)
    {
        Build(etcdNodes: 3, EtcdOptions.UsualLeaseSeconds);
        try
        {
            foreach (var member in Rig.Members)
            {
                cables[member] = [.. Rig.Etcd.Addresses.Select(node => new Proxy(node))];
                member.Settings["MEDIP_ETCD"] = Daemon.Text(cables[member].Select(proxy => proxy.Address));
            }

            await Rig.Init();
            await Rig.Whole();
            await using var load = new TradingLoad(Rig);
            await load.Start();
            foreach (var fault in faults)
            {
                TestContext.Current.TestOutputHelper!.WriteLine($"{DateTime.UtcNow:O} {fault.Method.Name}");
                await fault(await Rig.Whole(), load);
                await load.Trades(10);
                var told = load.Acknowledged.Select(trade => (trade.TradeId, trade.Time)).ToHashSet();
                Assert.Superset(told, (await Rig.Register()).Select(trade => (trade.TradeId, trade.Time)).ToHashSet());
            }

            await load.Finish();
            var register = await Rig.Register();
            Assert.Equal(new(register.Count, Lost: 0, Doubled: 0), load.Against(register));
            await AssertBothHold(register.Count);
            await AssertTheMakerHeardOfEach(register, load);
        }
        finally
        {
            Array.ForEach([.. cables.Values.SelectMany(proxies => proxies)], proxy => proxy.Dispose());
        }
    }

    private static async Task AssertTheMakerHeardOfEach(List<Trade> register, TradingLoad load)
    {
        await Until.True("the maker's stream", () => load.MakersEvents.Any(next => next.Trade?.TradeId == register[^1].TradeId));
        var events = load.MakersEvents.ToList();
        Assert.Equal(Enumerable.Range(1, events.Count).Select(number => (ulong)number), events.Select(next => next.Sequence));
        var heard = events.Where(next => next.Trade is not null).Select(next => next.Trade.TradeId);
        Assert.Equal(register.Select(trade => trade.TradeId), heard);
    }

    private Task KillPrimary(VenueNode primary, TradingLoad load)
    {
        Daemon.Kill(primary);
        return TakenOver(primary);
    }

    private async Task KillEtcdLeader(VenueNode primary, TradingLoad load) => Daemon.Kill(await Rig.Etcd.Leader());

    private async Task KillBoth(VenueNode primary, TradingLoad load) => Daemon.Kill(primary, await Rig.Etcd.Leader());

    private async Task KillEverything(VenueNode primary, TradingLoad load)
    {
        Daemon.Kill([.. Rig.Members, .. Rig.Etcd.All]);
        await Rig.Whole();
    }

    private async Task PausePrimary(VenueNode primary, TradingLoad load)
    {
        using var dealer = Rig.Direct(primary, ClusterRig.Dealers[0]);
        await ClusterRig.Try(() => dealer.Query.GetStatusAsync(new(), cancellationToken: Cancel));
        primary.Signal("STOP");
        await TakenOver(primary);
        await load.Trades(10);

        // It wakes to this acceptance with a book that could fill it, and no idea that time has passed.
        var late = dealer.Trading.AcceptAsync(TradingLoad.Purchase().ToRequest(), cancellationToken: Cancel);

        // Nor may it show its register, which lacks the trades that were made meanwhile.
        var stale = dealer.Query.ListTradesAsync(new(), cancellationToken: Cancel);
        primary.Signal("CONT");
        Assert.Null(await ClusterRig.Try(() => late));
        Assert.Null(await ClusterRig.Try(() => stale));
    }

    private async Task CutPrimaryOff(VenueNode primary, TradingLoad load)
    {
        var logged = primary.Log.Length;
        Array.ForEach(cables[primary], proxy => proxy.Cut());
        await TakenOver(primary);
        using var dealer = Rig.Direct(primary, ClusterRig.Dealers[0]);
        Assert.Null(await ClusterRig.Try(() =>
            dealer.Trading.AcceptAsync(TradingLoad.Purchase().ToRequest(), cancellationToken: Cancel)));
        await load.Trades(10);
        await Until.True("the old primary to step down", () =>
            primary.Log[logged..].Contains("No longer the primary", StringComparison.Ordinal));

        // The writes that it had sent now reach etcd after all.
        Array.ForEach(cables[primary], proxy => proxy.Mend());
    }

    private async Task LoseQuorum(VenueNode primary, TradingLoad load)
    {
        Daemon.Kill(Rig.Etcd.All[0], Rig.Etcd.All[1]);
        await Until.True("both members to stand by", async () =>
            await Rig.A.IsServing() == false && await Rig.B.IsServing() == false);
        using var dealer = Rig.Direct(primary, ClusterRig.Dealers[0]);

        // The primary drops its connections as it steps down, which is not yet its answer.
        var refusal = await Until.Found("the venue's own refusal", async () =>
            await dealer.Trading.AcceptAsync(TradingLoad.Purchase().ToRequest(), cancellationToken: Cancel).Failure()
                is { Status.DebugException: null } answer ? answer : null);
        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        await Alert("no_quorum");
        Rig.Etcd.All[0].Start();
    }

    private Task TakenOver(VenueNode primary) =>
        Until.True("the standby to take over", async () => await Rig.Other(primary).IsServing() == true);
}
