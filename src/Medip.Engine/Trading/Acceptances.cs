using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Takes acceptances (Art. 22), and remembers each for the day so that sending it again trades nothing more.</summary>
internal sealed class Acceptances(Market market)
{
    private readonly Dictionary<(int Taker, AcceptanceId Id), Terms> today = [];
    private readonly int[] sent = new int[Membership.Capacity];

    public AcceptanceOutcome Accept(Member taker, Book book, in Acceptance acceptance)
    {
        if (sent[taker.Number] >= market.Rules.AcceptancesPerDay && !today.ContainsKey((taker.Number, acceptance.Id)))
        {
            return Rejected(Refusals.TooManyAcceptances(market.Rules));
        }

        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(today, (taker.Number, acceptance.Id), out var seen);
        if (seen && known.AreThoseOf(book, acceptance))
        {
            return known.Outcome with { IsRepeat = true };
        }

        // A rejected acceptance changed nothing, so its id is free for a corrected one.
        var rejection = Check(taker, book, acceptance);
        if (seen && known.Outcome.Rejection is null)
        {
            return Rejected(rejection ?? Refusals.DuplicateId());
        }

        sent[taker.Number] += seen ? 0 : 1;
        var outcome = rejection is null ? Trade(taker, book, acceptance) : Rejected(rejection);
        known = new(book.Number, acceptance.Side, acceptance.Limit, acceptance.Quantity, outcome);
        return outcome;
    }

    /// <summary>Notes how a small acceptance ended, for a repeat to be told.</summary>
    public void Conclude(int taker, in AcceptanceId id, AcceptanceOutcome outcome) =>
        today[(taker, id)] = today[(taker, id)] with { Outcome = outcome };

    public void StartDay()
    {
        today.Clear();
        Array.Clear(sent);
    }

    public ImmutableArray<Remembered> Capture() => [.. today.Select(entry => new Remembered(entry.Key.Taker, entry.Key.Id, entry.Value))];

    public void Restore(ImmutableArray<Remembered> state)
    {
        foreach (var (taker, id, terms) in state)
        {
            today.Add((taker, id), terms);
            sent[taker]++;
        }
    }

    private static AcceptanceOutcome Rejected(Rejection rejection) => new(0, 0, Rejection: rejection);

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
            : !terms.PriceStep.Divides(acceptance.Limit.Millionths) ? Refusals.PriceOffStep(book, market.Rules)
            : !terms.QuantityStep.Divides(acceptance.Quantity.Euros) ? Refusals.QuantityOffStep(market.Rules)
            : acceptance.Quantity.Euros <= 0 ? Refusals.NoQuantity(market.Rules)
            : acceptance.Quantity > terms.Maximum ? Refusals.AboveMaximum(book)
            : !terms.Covers(acceptance.Limit) ? Refusals.PriceOutOfRange(book)
            : null;
    }

    internal readonly record struct Terms(int Instrument, Side Side, Price Limit, Quantity Quantity, AcceptanceOutcome Outcome)
    {
        public bool AreThoseOf(Book book, in Acceptance acceptance) =>
            (Instrument, Side, Limit, Quantity) == (book.Number, acceptance.Side, acceptance.Limit, acceptance.Quantity);
    }

    internal readonly record struct Remembered(int Taker, AcceptanceId Id, Terms Terms);
}
