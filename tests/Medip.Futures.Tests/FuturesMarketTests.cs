using System.Text;
using Medip.Primitives;

namespace Medip.Futures.Tests;

/// <summary>Properties of seeded weeks of random trading that end after the front month's expiry.</summary>
public sealed class FuturesMarketTests
{
    public static TheoryData<string, int> Runs { get; } =
        [.. from id in new[] { "BCP", "PSI20", "IBOV" } from seed in Enumerable.Range(1, 8) select (id, seed)];

    [Fact]
    public void Until_a_contract_is_listed_nothing_is_ever_due()
    {
        List<Fact> facts = [];
        var market = new FuturesMarket(new Scenario("BCP", "2026-10-05"), facts.Add);

        market.AdvanceTo(Instant.From(new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero)));

        Assert.Equal((Instant.Never, 0), (market.NextDeadline, facts.Count));
        Assert.Equal(Reason.UnknownInstrument,
            market.Execute(Actor.Participant("A"), new PlaceOrder("1", "BD26", Side.Buy, 1, 1))?.Reason);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Each_day_variation_sums_to_zero_and_longs_equal_shorts(string id, int seed)
    {
        var market = Play(id, seed, rights: id == "BCP");
        var lines = market.All<FuturesStatement>()
            .SelectMany(statement => statement.Lines.Select(line => (statement.Date, Line: line)));

        Assert.Contains(lines, each => each.Line.Expired != 0);
        Assert.Equal(id == "BCP", lines.Any(each => each.Line.Rounding != 0));
        Assert.All(lines.GroupBy(each => (each.Date, each.Line.Month), each => each.Line), month =>
            Assert.Equal((0, 0), (month.Sum(line => line.Variation), month.Sum(line => line.Closing))));
        Assert.Equal(
            id == "BCP" ? lines.Sum(each => Math.Max(each.Line.Expired, 0)) : 0,
            market.All<FuturesDelivery>().Sum(delivery => delivery.Contracts));
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Over_its_life_a_trade_gains_the_final_price_less_its_own_times_the_size(string id, int seed)
    {
        var market = Play(id, seed, rights: false);
        var final = Assert.Single(market.All<FuturesMonthPriced>(), priced => priced.IsFinal);
        var trades = market.All<FuturesTradeRegistered>().Where(trade => trade.Month == final.Month).ToList();

        Assert.NotEmpty(trades);
        Assert.All(market.Codes, member => Assert.Equal(
            trades.Sum(trade => (trade.Buyer == member ? 1 : trade.Seller == member ? -1 : 0)
                * (final.Price - trade.Price) * trade.Size * trade.Quantity),
            market.All<FuturesStatement>().Where(statement => statement.Member == member).SelectMany(statement => statement.Lines)
                .Where(line => line.Month == final.Month).Sum(line => line.Variation)));
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_market_restored_from_its_snapshots_does_the_same(string id, int seed) => Assert.Equal(
        Play(id, seed, rights: id == "BCP").Facts.Select(Stored),
        Play(id, seed, rights: id == "BCP", reloads: true).Facts.Select(fact =>
            Stored(Scenario.Json.Read<Fact>(Scenario.Json.NameOf(fact.GetType()), Scenario.Json.Write(fact)))));

    private static string Stored(Fact fact) => $"{Encoding.UTF8.GetString(Scenario.Json.Write(fact))} {fact.Fingerprint()}";

    private static Scenario Play(string id, int seed, bool rights, bool reloads = false)
    {
        var (random, market) = (new Random(seed), new Scenario(id, "2026-10-05 07:00"));
        var (step, months, front) = (Scenario.Supplied(id).PriceStep, market.Trading.Take(2).ToList(), market.Trading.First());
        if (rights)
        {
            market.Do(new AnnounceRightsIssue(id, new(new(2026, 10, 8), 0.36m, random.Next(1, 9999) / 10_000m, 2)));
        }

        for (var day = 5; day <= 23; day++)
        {
            market.At($"2026-10-{day} 10:00");
            for (var turn = 0; turn < 40; turn++)
            {
                var (member, price) = (market.Codes.ElementAt(random.Next(5)), random.Next(195, 206) * step);
                market.Try(random.Next(8) switch
                {
                    0 => new CancelOrder($"{random.Next(40)}"),
                    1 => new AmendOrder($"{random.Next(40)}", random.Next(1, 30), price),
                    var kind => new PlaceOrder(
                        $"{turn}", months[random.Next(2)], (Side)random.Next(1, 3), random.Next(1, 30), price, kind == 2),
                }, member);
                Assert.DoesNotContain(market.Market.View()[0].Months, month =>
                    month is { Bids: [var bid, ..], Offers: [var offer, ..] } && bid.Price >= offer.Price);
                if (reloads && turn == day)
                {
                    market.Reload();
                }
            }

            // Each is refused unless it is this contract's, and its day has come.
            market.At($"2026-10-{day} 17:00");
            market.Try(new DecideFinalPrice(front, FinalPriceChoice.SettlementIndex, random.Next(95_000, 105_000) / 100m));
            market.Try(new RecordIndexValues(front, [.. Enumerable.Range(0, 30)
                .Select(minute => new IndexValue(new TimeOnly(15, 45).AddMinutes(minute), random.Next(190, 210)))]));
            if (reloads)
            {
                market.Reload();
            }
        }

        return market;
    }
}
