using System.Collections.Concurrent;
using Grpc.Core;
using Grpc.Net.Client;
using Medip.V1;

namespace Medip.Cli.Tests;

/// <summary>A real server process, killed while it trades.</summary>
public sealed class KillTests
{
    private static readonly string[] Dealers = ["DL1", "DL2", "AD1"];

    private readonly Dictionary<string, Metadata> keys = [];
    private readonly ConcurrentDictionary<(string Dealer, string Id), Trade[]?> sent = new();

    [Fact]
    public async Task Every_acknowledged_trade_is_registered_and_instructed_exactly_once_after_three_kills()
    {
        using var folder = new TempFolder();
        var data = folder.PathTo("data");
        keys["operator"] = Bearer((await MedipCommand.Run(
            "init", "--data", data, "--participants", Repository.PathTo("samples", "participants.csv"))).Succeeded());

        for (var run = 0; run < 3; run++)
        {
            using var server = new ServerProcess(data);
            using var channel = GrpcChannel.ForAddress(await server.Address());
            await (run == 0 ? SetUp(channel) : SendAgain(channel));
            var enough = sent.Count + 150;
            var trading = Task.WhenAll(Dealers.Select(dealer => TradeUntilKilled(channel, dealer, run)));
            while (sent.Count < enough && !trading.IsCompleted)
            {
                await Task.Delay(5);
            }

            server.Kill();
            await trading;
        }

        using (var server = new ServerProcess(data))
        {
            using var channel = GrpcChannel.ForAddress(await server.Address());
            await SendAgain(channel);
            await new AdminService.AdminServiceClient(channel).MovePhaseAsync(new() { Phase = Phase.Closed }, keys["operator"]);
            server.Kill();
        }

        // The last kill fell during the close, which the next start finishes.
        var acknowledged = sent.Values.SelectMany(trades => trades!).OrderBy(trade => trade.TradeId).ToList();
        using (var server = new ServerProcess(data))
        {
            await server.Address();
            Assert.True(
                SpinWait.SpinUntil(() => Instructions(data).Count >= 2 * acknowledged.Count, Streams.Patience),
                server.Log);
            server.Signal("TERM");
            Assert.Equal(0, await server.ExitCode());
        }

        (await MedipCommand.Run("journal", "verify", "--data", data)).Succeeded();
        (await MedipCommand.Run("register", "export", "--data", data, "--out", folder.PathTo("trades.csv"))).Succeeded();
        Assert.True(acknowledged.Count > 200, $"Only {acknowledged.Count} trades were made.");
        Assert.Equal(
            acknowledged.Select(trade => $"{trade.TradeId} {trade.Buyer} {trade.Quantity} {trade.Amount}"),
            File.ReadLines(folder.PathTo("trades.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => $"{row[0]} {row[3]} {row[6]} {row[11]}"));
        Assert.Equal(2 * acknowledged.Count, Instructions(data).Count);
        Assert.Distinct(Instructions(data));
    }

    [Fact]
    public async Task A_second_server_cannot_use_the_same_directory()
    {
        using var folder = new TempFolder();
        (await MedipCommand.Run("init", "--data", folder.Root)).Succeeded();
        using var first = new ServerProcess(folder.Root);
        await first.Address();

        var second = await MedipCommand.Run("serve", "--data", folder.Root, "--listen", "127.0.0.1:0");

        Assert.Equal(1, second.ExitCode);
        Assert.Contains(folder.Root, second.Error, StringComparison.Ordinal);
    }

    private static Metadata Bearer(string secret) => new() { { "authorization", $"Bearer {secret.Trim()}" } };

    private static List<string> Instructions(string data) => Directory.Exists(Path.Combine(data, "outbox"))
        ? [.. Directory.GetFiles(Path.Combine(data, "outbox"), "*.fin", SearchOption.AllDirectories)
            .Select(file => Path.GetFileName(file))]
        : [];

    // The server runs on the wall clock, so the market is opened by hand, in a bond that will not mature.
    private async Task SetUp(GrpcChannel channel)
    {
        var admin = new AdminService.AdminServiceClient(channel);
        var bond = new Instrument
        {
            Isin = TestVenue.Bond,
            Description = "OT 3% 2099",
            Type = InstrumentType.Ot,
            InstrumentClass = InstrumentClass.Benchmark,
            Coupon = "3",
            Maturity = "2099-06-15",
        };
        await admin.AddInstrumentsAsync(new() { Instruments = { bond } }, keys["operator"]);
        await admin.MovePhaseAsync(new() { Phase = Phase.Open }, keys["operator"]);
        foreach (var code in Dealers.Append("MM1"))
        {
            keys[code] = Bearer((await admin.IssueKeyAsync(
                new() { Role = KeyRole.Participant, Participant = code, Name = "desk" }, keys["operator"])).Secret);
        }
    }

    private async Task TradeUntilKilled(GrpcChannel channel, string dealer, int run)
    {
        var proposal = new ProposeRequest
        {
            Isin = TestVenue.Bond,
            Bid = "93.10",
            BidQuantity = 20_000_000,
            Offer = "93.30",
            OfferQuantity = 20_000_000,
        };
        try
        {
            for (var i = 0; i < 100_000; i++)
            {
                await new TradingService.TradingServiceClient(channel).ProposeAsync(proposal, keys["MM1"]);
                sent[(dealer, $"{run}-{i}")] = null;
                sent[(dealer, $"{run}-{i}")] = await Accept(channel, dealer, $"{run}-{i}");
            }
        }
        catch (RpcException failure) when (failure.Status.DebugException is not null)
        {
            // The connection died with the server.
        }
    }

    // What was answered must be answered alike; what was not is now settled one way or the other.
    private async Task SendAgain(GrpcChannel channel)
    {
        var proposals = (await new QueryService.QueryServiceClient(channel).ListProposalsAsync(new(), keys["MM1"])).Proposals;
        Assert.Equal(ProposalStatus.Suspended, Assert.Single(proposals).Status);
        await Task.WhenAll(sent.Select(async earlier =>
        {
            var trades = await Accept(channel, earlier.Key.Dealer, earlier.Key.Id);
            Assert.Equal(earlier.Value ?? trades, trades);
            sent[earlier.Key] = trades;
        }));
    }

    private async Task<Trade[]> Accept(GrpcChannel channel, string dealer, string id)
    {
        var request = new AcceptRequest
        {
            Id = id,
            Isin = TestVenue.Bond,
            Side = Side.Buy,
            Quantity = 5_000_000,
            Limit = "93.30",
        };
        return [.. (await new TradingService.TradingServiceClient(channel).AcceptAsync(request, keys[dealer]))
            .Outcome.Acceptance.Trades];
    }
}
