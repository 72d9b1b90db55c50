using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class MarketDataGatewayTests
{
    [Fact]
    public async Task Depth_is_summed_by_price_best_first_and_a_bills_runs_the_other_way()
    {
        await using var venue = await Start();
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Propose("MM2", "93.15", "93.30", 5_000_000);
        await venue.Propose("MM1", "2.130", "2.100", isin: Bill);
        await venue.Propose("MM2", "2.120", "2.090", isin: Bill);

        var (bond, bill) = (await Prices(venue, Bond), await Prices(venue, Bill));

        Assert.Equal(
            [("93.15", 5_000_000, 1), ("93.10", 10_000_000L, 1)],
            bond.Bids.Select(level => (level.Quote, level.Quantity, level.Proposals)));
        Assert.Equal([("93.30", 15_000_000L, 2)], bond.Offers.Select(level => (level.Quote, level.Quantity, level.Proposals)));
        Assert.Equal(
            [("2.120", "98.088046"), ("2.130", "98.079201")],
            bill.Bids.Select(level => (level.Quote, level.Equivalent)));
        Assert.Equal(["2.100", "2.090"], bill.Offers.Select(level => level.Quote));
    }

    [Fact]
    public async Task Books_are_hidden_until_the_preliminary_phase()
    {
        await using var venue = await Start("2026-12-21T07:45:00");
        await venue.Propose("MM1", "93.10", "93.30");
        using var stream = venue["DL1"].MarketData.Subscribe(new() { Isins = { Bond } });

        var hidden = await stream.ResponseStream.Next();
        Assert.Equal(
            (true, Phase.PreMarket, 0),
            (hidden.Snapshot, hidden.Status.Phase, Assert.Single(hidden.Instruments).Bids.Count));

        await venue.At("08:00");
        var shown = await stream.ResponseStream.Next(update => update.Instruments.Count > 0);
        Assert.Equal((false, "93.10"), (shown.Snapshot, shown.Instruments[0].Bids[0].Quote));
    }

    [Fact]
    public async Task A_caller_gets_only_its_own_segments()
    {
        await using var venue = await Start();
        using var all = venue["DL2"].MarketData.Subscribe(new());
        using var bill = venue["DL2"].MarketData.Subscribe(new() { Isins = { Bill } });

        var isins = (await all.ResponseStream.Next()).Instruments.Select(prices => prices.Isin).ToList();

        Assert.Equal(23, isins.Count);
        Assert.DoesNotContain(isins, isin => isin.StartsWith("PTTESTBT", StringComparison.Ordinal));
        Assert.Equal(StatusCode.PermissionDenied, (await bill.ResponseStream.Failure()).StatusCode);
    }

    [Fact]
    public async Task Statistics_cover_two_hours_and_survive_a_restart()
    {
        await using var venue = await Start();
        await venue.Trade("a1");
        await venue.At("10:00");
        await venue.Accept("DL1", "a2", Side.Sell, "93.10", 5_000_000);
        await venue.Restart();

        await venue.At("10:59:59.999");
        Assert.Equal(
            new Statistics { High = "93.30", Low = "93.10", Average = "93.233333", Volume = 15_000_000, Trades = 2 },
            (await Prices(venue, Bond)).Statistics);
        await venue.At("11:00");
        Assert.Equal(5_000_000, (await Prices(venue, Bond)).Statistics.Volume);
        await venue.At("12:00");
        Assert.Equal((null, 2), ((await Prices(venue, Bond)).Statistics, (await Prices(venue, Bond)).LastTrade.TradeId));
        await venue.At("2026-12-22T09:00:00");
        Assert.Null((await Prices(venue, Bond)).LastTrade);
    }

    [Fact]
    public async Task A_subscriber_that_follows_the_stream_comes_to_equal_the_engine_after_every_command()
    {
        await using var venue = await Start();
        using var stream = venue["DL1"].MarketData.Subscribe(new() { Isins = { Bond }, IntervalMs = 1 });
        var book = Assert.Single((await stream.ResponseStream.Next()).Instruments);
        var random = new Random(1);
        for (var step = 0; step < 150; step++)
        {
            var (maker, bid, size) = ($"MM{random.Next(1, 6)}", random.Next(10, 20), random.Next(5, 12) * 1_000_000L);
            await (random.Next(6) switch
            {
                0 => venue.Accept("DL1", $"a{step}", (Side)random.Next(1, 3), $"93.{bid}", size),
                1 => venue[maker].Trading.SuspendAsync(new() { Isin = Bond }).ResponseAsync,
                2 => venue[maker].Trading.ResumeAsync(new() { Isin = Bond }).ResponseAsync,
                _ => (Task)venue.Propose(maker, $"93.{bid}", $"93.{bid + random.Next(1, 5)}", size),
            });

            var engine = await venue.Venue.Ask(null, state => Levels(state.Market.Listings.Find(Bond)!));
            while (!engine.SequenceEqual(Levels(book)))
            {
                book = (await stream.ResponseStream.Next(update => update.Instruments.Count > 0)).Instruments[0];
            }
        }

        Assert.NotNull(book.LastTrade);
    }

    private static List<(decimal Price, long Quantity)> Levels(Engine.Book book) =>
    [
        .. book.Slots.ToArray().Where(slot => slot.Status == Engine.ProposalStatus.Live)
            .SelectMany(slot => new[]
            {
                (slot.Bid.Price.PerCent, slot.Bid.Quantity.Euros),
                (slot.Offer.Price.PerCent, Euros: -slot.Offer.Quantity.Euros),
            })
            .Where(side => side.Euros != 0)
            .GroupBy(side => side.PerCent, side => side.Euros)
            .Select(level => (level.Key, level.Sum()))
            .Order(),
    ];

    private static IEnumerable<(decimal Price, long Quantity)> Levels(InstrumentPrices prices) =>
        prices.Bids.Reverse().Select(level => (Fields.Decimal("quote", level.Quote), level.Quantity))
            .Concat(prices.Offers.Select(level => (Fields.Decimal("quote", level.Quote), -level.Quantity)));

    private static async Task<InstrumentPrices> Prices(TestVenue venue, string isin)
    {
        using var stream = venue["DL1"].MarketData.Subscribe(new() { Isins = { isin } });
        return Assert.Single((await stream.ResponseStream.Next()).Instruments);
    }
}
