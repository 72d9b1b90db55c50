using Medip.Primitives;

namespace Medip.Engine.Tests;

public class CancellationsTests
{
    private const int Trades = 6;

    [Fact]
    public void Whatever_the_steps_no_trade_is_cancelled_twice_every_case_ends_and_a_snapshot_loses_nothing()
    {
        HashSet<CancellationGround> grounds = [];
        for (var seed = 0; seed < 40; seed++)
        {
            var (plain, reloaded) = (Play(seed, reload: false), Play(seed, reload: true));

            var cancelled = plain.All<TradeCancelled>().ToList();
            Assert.Equal(cancelled.Count, cancelled.DistinctBy(trade => trade.TradeId).Count());
            Assert.All(plain.Market.Cancellations.Cases.Values, ended => Assert.Equal(
                cancelled.Exists(trade => trade.TradeId == ended.Trade.Id)
                    ? CancellationStage.Cancelled
                    : CancellationStage.Stands,
                ended.Stage));
            Assert.Equal(Told(plain), Told(reloaded));
            grounds.UnionWith(cancelled.Select(trade => trade.Ground));
        }

        Assert.Equal(Enum.GetValues<CancellationGround>(), grounds.Order());
    }

    private static IEnumerable<string> Told(Scenario day) =>
        day.Facts.Select(fact => fact is Notice notice ? $"{notice.Time} {string.Join(' ', notice.To)} {notice.Text}" : null)
            .Concat(day.All<TradeCancelled>().Select(cancelled => cancelled.ToString())).OfType<string>();

    private static Scenario Play(int seed, bool reload)
    {
        var random = new Random(seed);
        var day = new Scenario(rules: new() { OpenPoll = seed % 2 == 0 });
        for (var made = 0; made < Trades; made++)
        {
            day.Trade(price: 100 + made);
        }

        day.Must(new DeclareMajorFailure(null, day.Market.Now, "Slow."));
        for (var step = 0; step < 400; step++)
        {
            var (trade, member) = (random.Next(1, Trades + 1), Cast.Participants[random.Next(Cast.Participants.Length)].Code);
            var before = day.After(TimeSpan.FromSeconds(random.Next(15))).Facts.Count;
            var rejection = random.Next(100) switch
            {
                < 8 => day.Execute(new RequestCancellation(trade), "D1"),
                < 12 => day.Execute(new RequestCancellation(trade), member),
                < 22 => day.Execute(new RefuseCancellation(trade), "MM1"),
                < 30 => day.Execute(new NamePoll(trade, [.. Dispute.Five])),
                < 36 => day.Execute(new ReplacePolledMember(trade, member, "AD1")),
                < 37 => day.Execute(new PreviewMajorFailure(1, [new(trade, Cast.Bond, "D1", "MM1")])),
                < 38 => day.Execute(new ConfirmMajorFailure(1, day.Market.MajorFailures.All[0].Preview)),
                _ => day.Execute(new GiveFairQuote(trade, 101, 102), member),
            };
            Assert.True(rejection is null || day.Facts.Count == before, "A rejected step told someone something.");
            if (reload && step % 40 == 0)
            {
                day.Reload();
            }
        }

        return day.At("18:31");
    }
}
