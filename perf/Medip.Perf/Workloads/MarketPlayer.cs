using System.Runtime.CompilerServices;
using Medip.Bonds;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Perf;

/// <summary>
/// Plays a workload through the production market with the default rulebook, a trading day for each play. Every bond is a
/// benchmark, so each proposal is judged against its maker's obligation.
/// </summary>
internal sealed class MarketPlayer : IMarketListener
{
    private const int Hundredth = Price.Scale / 100;
    private const long Million = 1_000_000;

    // Market time passes as if 100,000 commands arrived each second.
    private const int MicrosecondsApart = 10;

    // The server hands over commands in batches. One endless loop would also never be recompiled with its profile.
    private const int Batch = 256;

    private readonly Market market;
    private readonly Line[] lines;
    private readonly AcceptanceId[] ids;
    private readonly int makers;
    private Tally tally;

    public MarketPlayer(Line[] lines)
    {
        this.lines = lines;
        ids = [.. lines.Where(line => line.Kind != LineKind.Quote).Select((_, n) => AcceptanceId.Parse($"acceptance-{n}"))];
        makers = lines.Max(line => line.Kind == LineKind.Quote ? line.Member + 1 : 0);
        var takers = lines.Max(line => line.Kind == LineKind.Quote ? 0 : line.Member + 1);
        var instruments = lines.Max(line => line.Instrument + 1);

        market = new(this);
        Set(new Start(MarketTime.StartOf(new(2026, 10, 1))));
        Set(new AddParticipants([.. Participants("M", makers, Role.Maker), .. Participants("T", takers, Role.Dealer)]));
        Set(new AddInstruments([.. Enumerable.Range(0, instruments).Select(Bond)]));
    }

    /// <summary>A sum over every event and every best price, kept so that the compiler can leave none of them out.</summary>
    public long Consumed { get; private set; }

    /// <summary>Closes the day before and goes to the next day's open phase.</summary>
    public void OpenNextDay() =>
        market.AdvanceTo(MarketTime.At(TargetCalendar.AddTradingDays(market.Day.Date, 1), market.Rules.OpenStart));

    /// <summary>
    /// Plays the whole workload. A rejected command is an error, since it would be cheaper than one that is taken.
    /// </summary>
    public Tally Play()
    {
        tally = new();
        var accepted = 0;
        for (var first = 0; first < lines.Length; first += Batch)
        {
            accepted = Play(lines.AsSpan(first, Math.Min(Batch, lines.Length - first)), accepted);
        }

        return tally;
    }

    public void ProposalChanged(in ProposalChange change) => Consumed +=
        change.Instrument + change.Maker + (int)change.Cause + (int)change.Status + change.Remaining.Bid.Millionths
        + change.Remaining.BidQuantity.Euros + change.Remaining.Offer.Millionths + change.Remaining.OfferQuantity.Euros;

    public void Traded(in Trade trade, in AcceptanceId acceptance)
    {
        var incoming = trade.Aggressor == Side.Buy ? trade.Buyer : trade.Seller;
        var resting = trade.Buyer + trade.Seller - incoming;
        tally.Add(resting, incoming < makers ? incoming : incoming - makers, trade.Price.Millionths / Hundredth,
            trade.Quantity.Euros / Million);
    }

    public void Recorded(Fact fact) => Consumed++;

    private static IEnumerable<Participant> Participants(string prefix, int count, Role role) => Enumerable.Range(0, count)
        .Select(n => new Participant(
            $"{prefix}{n}", $"Bank {prefix}{n}", role, role, "PT", "TSTAPT20", Depository.Euroclear, $"{n}"));

    // Maturities from 2 to 21 years fill every bucket of Annex A.
    private static Instrument Bond(int number) => new(
        Enumerable.Range(0, 10).Select(check => $"PTTST{number:D6}{check}").Single(isin => Isin.Problem(isin) is null),
        $"OT {number}",
        InstrumentClass.Benchmark,
        new(InstrumentType.OT, new(2028 + (number % 20), 12, 15)) { Coupon = 3 });

    private static Price PriceOf(int hundredths) => new(hundredths * Hundredth);

    private static Quantity QuantityOf(int millions) => new(millions * Million);

    private static InvalidDataException Rejected(object what, Rejection rejection) =>
        new($"The market rejected {what}: {rejection.Message}");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Play(ReadOnlySpan<Line> batch, int accepted)
    {
        foreach (ref readonly var line in batch)
        {
            market.AdvanceTo(new(market.Now.Microseconds + MicrosecondsApart));
            var book = market.Listings[line.Instrument];
            var rejection = line.Kind == LineKind.Quote ? Propose(line, book) : Accept(line, book, ids[accepted++]);
            if (rejection is not null)
            {
                throw Rejected(line, rejection);
            }

            Consumed += book.BestBid.GetValueOrDefault().Millionths + book.BestOffer.GetValueOrDefault().Millionths;
        }

        return accepted;
    }

    private Rejection? Propose(in Line line, Book book) => market.Proposals.Enter(
        market.Members[line.Member],
        book,
        new(PriceOf(line.Price), QuantityOf(line.Quantity), PriceOf(line.Offer), QuantityOf(line.OfferQuantity)),
        session: 1);

    private Rejection? Accept(in Line line, Book book, in AcceptanceId id) => market.Acceptances.Accept(
        market.Members[makers + line.Member],
        book,
        new(id, line.Kind == LineKind.Buy ? Side.Buy : Side.Sell, QuantityOf(line.Quantity), PriceOf(line.Price))).Rejection;

    private void Set(MarketCommand command)
    {
        if (market.Execute(Actor.Venue, command) is { } rejection)
        {
            throw Rejected("the workload's set-up", rejection);
        }
    }
}
