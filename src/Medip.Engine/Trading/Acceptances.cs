using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Takes acceptances (Art. 22), and remembers each for the day so that sending it again trades nothing more.</summary>
internal sealed class Acceptances(Market market)
{
    private readonly AcceptanceIndex index = new();
    private readonly List<Terms> today = [];
    private readonly int[] sent = new int[Membership.Capacity];

    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, it would crowd the loop that mostly carries proposals.
    public AcceptanceOutcome Accept(Member taker, Book book, in Acceptance acceptance)
    {
        var number = index.Find(taker.Number, acceptance.Id);
        if (number >= 0)
        {
            return AcceptAgain(number, taker, book, acceptance);
        }

        if (sent[taker.Number] >= market.Rules.AcceptancesPerDay)
        {
            return Rejected(Refusals.TooManyAcceptances(market.Rules));
        }

        var terms = Take(taker, book, acceptance);
        Remember(taker.Number, acceptance.Id, terms);
        return terms.Outcome;
    }

    /// <summary>Notes how a small acceptance ended, for a repeat to be told.</summary>
    public void Conclude(int taker, in AcceptanceId id, AcceptanceOutcome outcome)
    {
        var number = index.Find(taker, id);
        today[number] = today[number] with { Outcome = outcome };
    }

    public void StartDay()
    {
        index.Clear();
        today.Clear();
        Array.Clear(sent);
    }

    public ImmutableArray<Remembered> Capture() =>
        [.. today.Select((terms, number) => new Remembered(index[number].Taker, index[number].Id, terms))];

    public void Restore(ImmutableArray<Remembered> state)
    {
        foreach (var (taker, id, terms) in state)
        {
            Remember(taker, id, terms);
        }
    }

    private static AcceptanceOutcome Rejected(Rejection rejection) => new(0, 0, Rejection: rejection);

    private AcceptanceOutcome AcceptAgain(int number, Member taker, Book book, in Acceptance acceptance)
    {
        var known = today[number];
        if (known.AreThoseOf(book, acceptance))
        {
            return known.Outcome with { IsRepeat = true };
        }

        // A rejected acceptance changed nothing, so its id is free for a corrected one.
        return known.Outcome.Rejection is null
            ? Rejected(Check(taker, book, acceptance) ?? Refusals.DuplicateId())
            : (today[number] = Take(taker, book, acceptance)).Outcome;
    }

    private void Remember(int taker, in AcceptanceId id, in Terms terms)
    {
        index.Add(taker, id);
        today.Add(terms);
        sent[taker]++;
    }

    private Terms Take(Member taker, Book book, in Acceptance acceptance) => new(
        book.Number, acceptance.Side, acceptance.Limit, acceptance.Quantity,
        Check(taker, book, acceptance) is { } rejection ? Rejected(rejection) : Trade(taker, book, acceptance));

    private AcceptanceOutcome Trade(Member taker, Book book, in Acceptance acceptance)
    {
        var threshold = market.Day.Phase == Phase.Preliminary ? new(market.Rules.PreliminaryThreshold) : book.Terms.Minimum;
        if (acceptance.Quantity < threshold)
        {
            return new(0, 0, AwaitsConsent: market.SmallAcceptances.Ask(taker, book, acceptance));
        }

        var first = market.Trades.NextId;
        market.Matching.Sweep(book, taker, acceptance);
        return new(first, (int)(market.Trades.NextId - first));
    }

    private Rejection? Check(Member taker, Book book, in Acceptance acceptance)
    {
        ref readonly var terms = ref book.Terms;
        return !taker.TradesIn(book.Segment) ? Refusals.NotInSegment(taker, book)
            : taker.Barred is { } barred ? barred
            : !market.Day.IsTrading ? Refusals.WrongPhase(market.Day, "Acceptances")
            : terms.Stopped is { } stopped ? stopped
            : terms.Prices.Holds(acceptance.Limit.Millionths) && terms.AcceptanceQuantities.Holds(acceptance.Quantity.Euros)
                ? null
            : !terms.Prices.IsOnStep(acceptance.Limit.Millionths) ? Refusals.PriceOffStep(book, market.Rules)
            : !terms.AcceptanceQuantities.IsOnStep(acceptance.Quantity.Euros) ? Refusals.QuantityOffStep(market.Rules)
            : acceptance.Quantity.Euros <= 0 ? Refusals.NoQuantity(market.Rules)
            : acceptance.Quantity > terms.Maximum ? Refusals.AboveMaximum(book)
            : Refusals.PriceOutOfRange(book);
    }

    internal readonly record struct Terms(int Instrument, Side Side, Price Limit, Quantity Quantity, AcceptanceOutcome Outcome)
    {
        public bool AreThoseOf(Book book, in Acceptance acceptance) =>
            (Instrument, Side, Limit, Quantity) == (book.Number, acceptance.Side, acceptance.Limit, acceptance.Quantity);
    }

    internal readonly record struct Remembered(int Taker, AcceptanceId Id, Terms Terms);
}
