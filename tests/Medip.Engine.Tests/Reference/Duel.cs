using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>Gives the engine and the reference the same random commands, and compares all that comes out after each.</summary>
internal sealed class Duel
{
    private const long Million = 1_000_000;

    private readonly Scenario engine = new("00:00", empty: true);
    private readonly ReferenceMarket reference;
    private readonly Participant[] members;
    private readonly ReferenceListing[] listings;
    private readonly List<ReferenceMarket.Sent> sent = [];
    private readonly List<HaltScope> halts = [];
    private readonly HashSet<string> seen = [];
    private readonly Random dice;
    private readonly int makers;
    private int lastMaker;

    private Duel(int seed, int makers)
    {
        (dice, this.makers) = (new(seed), makers);
        members =
        [
            .. Enumerable.Range(0, makers)
                .Select(
                    n => Cast.NewParticipant($"MM{n + 1}", Role.Maker) with { BtRole = n % 7 == 5 ? Role.Dealer : Role.Maker }),
            Cast.NewParticipant("D1", Role.Dealer),
            Cast.NewParticipant("D2", Role.Dealer) with { BtRole = Role.None },
            Cast.NewParticipant("AD1", Role.Adherent),
        ];
        listings =
        [
            new(Cast.Bond, IsBill: false, Minimum: 5 * Million, Spread: 300_000, Size: 10 * Million, Obliged: _ => true),
            new(Cast.LiquidBond, IsBill: false, Minimum: 2_500_000, Spread: 50_000, Size: 5 * Million, Obliged: n => n < 2),
            new(Cast.Bill, IsBill: true, Minimum: 10 * Million, Spread: 40_000, Size: 10 * Million, Obliged: n => n % 7 != 5),
        ];
        reference = new(new(2026, 10, 1), members, makers, listings);
        engine.Must(new AddParticipants([.. members]));
        engine.Must(new AddInstruments([.. Cast.Instruments.Where(instrument => instrument.Isin != Cast.OtherBond)]));
    }

    /// <returns>The kinds of event and of rejection that came up.</returns>
    public static HashSet<string> Play(int seed, int makers, int commands)
    {
        var duel = new Duel(seed, makers);
        duel.Play(commands);
        return duel.seen;
    }

    // The reference knows nothing of the monthly rotation, so a duel ends with October.
    private void Play(int commands)
    {
        for (var n = 0; n < commands && reference.Now.Day < 31; n++)
        {
            GiveCommand(listings[dice.Next(listings.Length)]);

            List<(DateTime, string Text)> events =
                [.. engine.Facts.SelectMany(
                    fact => EventText.Of(fact).Select(text => (MarketTime.Wall(fact.Time).DateTime, text)))];
            if (!events.SequenceEqual(reference.Events))
            {
                Assert.Equal(string.Join('\n', reference.Events), string.Join('\n', events));
                Assert.Fail($"The same events at different times, up to {engine.Market.Now}.");
            }

            seen.UnionWith(events.Select(entry => string.Join(' ', entry.Text.Split(' ')[..2])));
            engine.Forget();
            reference.Events.Clear();
            foreach (var listing in listings)
            {
                var book = engine.Book(listing.Isin);
                Assert.True(listing.Book.BestBid?.Price == book.BestBid?.Millionths, "The best bids differ.");
                Assert.True(listing.Book.BestOffer?.Price == book.BestOffer?.Millionths, "The best offers differ.");
            }
        }
    }

    private void GiveCommand(ReferenceListing listing)
    {
        // Half of the time the same maker acts again, or among hundreds none would ever resume or replace.
        var who = lastMaker = Chance(50) ? lastMaker : dice.Next(Chance(5) ? members.Length : makers);
        var (code, session) = (members[who].Code, dice.Next(3));
        switch (dice.Next(1000))
        {
            case < 440:
                Propose(who, listing, session);
                break;
            case < 460:
                Compare(reference.Withdraw(who, listing), engine.Withdraw(code, listing.Isin));
                break;
            case < 520:
                Compare(reference.Suspend(who, listing), engine.Suspend(code, listing.Isin));
                break;
            case < 600:
                Compare(reference.Resume(who, listing, session), engine.Resume(code, listing.Isin, session));
                break;
            case < 760:
                Accept(Chance(50) ? who : dice.Next(makers, members.Length), listing);
                break;
            case < 810:
                Answer(who);
                break;
            case < 825:
                reference.Disconnect(who, 1 + (session % 2));
                engine.Market.Proposals.Disconnect(engine.Member(code), 1 + (session % 2));
                break;
            case < 828:
                halts.Add(
                    Pick<HaltScope>(new(), new(listing.Isin), new(listing.Isin), new(Segment: Pick(Segment.OT, Segment.BT))));
                reference.Halt(halts[^1]);
                engine.Must(new Halt(halts[^1]));
                break;
            case < 860:
                halts.ForEach(scope => reference.Unhalt(scope));
                halts.ForEach(scope => engine.Must(new Unhalt(scope)));
                halts.Clear();
                break;
            case < 865:
                engine.Reload();
                break;
            case < 867:
                reference.Restart(Later());
                engine.Must(new Start(MarketTime.At(reference.Now)));
                break;
            default:
                reference.AdvanceTo(Later());
                engine.Market.AdvanceTo(MarketTime.At(reference.Now));
                break;
        }
    }

    // Steps land on the limits of consents, gaps and phases, and a microsecond to either side.
    private DateTime Later()
    {
        var closed = engine.Market.Day.Phase == Phase.Closed;
        var later = Chance(closed ? 70 : 4) ? reference.NextChange.AddSeconds(closed ? 0 : Pick(0, -10))
            : reference.Now.AddSeconds(Pick(1, 1, 2, 5, 10, 15, 30, 30, 150, 300));
        return later > reference.Now ? later.AddMicroseconds(Pick(0, 0, 0, 0, -1, 1)) : reference.Now;
    }

    private void Propose(int maker, ReferenceListing listing, int session)
    {
        var tick = listing.IsBill ? -10_000 : 10_000;
        var bid = Level(listing);
        var offer = bid + (tick * Pick(1, 2, 3, 4, 4, 5, 6, 30, 31, dice.Next(-1, 9)));
        if (Chance(30) && listing.Book.Of(maker) is { } old)
        {
            (bid, offer) = (Chance(80) ? old.Bid.Price : bid, Chance(80) ? old.Offer.Price : offer);
        }

        var (bidSize, offerSize) = (Size(listing), Size(listing));
        Compare(
            reference.Propose(maker, listing, bidSize, bid, offer, offerSize, session),
            engine.Propose(
                members[maker].Code, listing.Isin, bidSize / 1e6m, bid / 1e6m, offer / 1e6m, offerSize / 1e6m, session));
    }

    private void Accept(int taker, ReferenceListing listing)
    {
        var quantity = Chance(50)
            ? Size(listing) * Pick(1, 1, 4)
            : Pick(0, 100_000, 2_400_000, 2_500_000, listing.Minimum - 100_000);
        var next = new ReferenceMarket.Sent(taker, $"a{sent.Count}", listing.Isin, Chance(50), quantity, Level(listing));
        if (sent.Count > 0 && Chance(20))
        {
            var earlier = sent[^Math.Min(sent.Count, Pick(1, 2, 5, 200))];
            next = Pick(earlier, earlier, next with { Taker = earlier.Taker, Id = earlier.Id }, earlier with { Taker = taker });
        }

        sent.Add(next);
        var outcome = engine.Accept(
            members[next.Taker].Code, next.Isin, next.Buys ? Side.Buy : Side.Sell, next.Quantity / 1e6m, next.Limit / 1e6m,
            next.Id);
        Assert.Equal(
            reference.Accept(next),
            new(outcome.Rejection?.Reason, outcome.Trades > 0 ? outcome.FirstTrade : null, outcome.Trades, outcome.AwaitsConsent,
                outcome.IsRepeat));
        seen.Add(outcome.IsRepeat ? "repeat" : $"rejected {outcome.Rejection?.Reason}");
    }

    private void Answer(int anyone)
    {
        var request = reference.Requests.Count > 0 ? reference.Requests[dice.Next(reference.Requests.Count)] : null;
        var (maker, number) = (Chance(90) ? request?.Maker ?? anyone : anyone, (request?.Number ?? 1) - (Chance(10) ? 1 : 0));
        var confirms = Chance(75);
        Compare(reference.Answer(maker, number, confirms), engine.Answer(members[maker].Code, confirms, number));
    }

    // Few levels, so that queues form. Yields lie on both sides of zero.
    private long Level(ReferenceListing listing) =>
        (listing.IsBill ? 0 : 100 * Million) + (10_000 * dice.Next(-4, 5)) + (Chance(3) ? Pick(1, 1_000, 5_000) : 0);

    private long Size(ReferenceListing listing) => Chance(4)
        ? Pick(0, listing.Minimum - 100_000, listing.Minimum + 50_000)
        : Pick(listing.Minimum, listing.Size, listing.Size + 100_000, 15 * Million, 25 * Million);

    private void Compare(Reason? expected, Rejection? rejection)
    {
        Assert.Equal(expected, rejection?.Reason);
        seen.Add($"rejected {expected}");
    }

    private bool Chance(int perCent) => dice.Next(100) < perCent;

    private T Pick<T>(params ReadOnlySpan<T> choices) => choices[dice.Next(choices.Length)];
}
