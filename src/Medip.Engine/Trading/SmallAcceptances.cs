using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// Puts an acceptance below the threshold to a maker, who may take or refuse it (Art. 22.4). Nothing is reserved.
/// </summary>
internal sealed class SmallAcceptances(Market market) : IDeadlines
{
    // An answered request stays in the queue of deadlines until its time, and is passed over then.
    private readonly PriorityQueue<long, (Instant Deadline, long Id)> deadlines = new();
    private readonly SortedDictionary<long, Request> unanswered = [];
    private long lastId;

    public Instant NextDeadline => deadlines.TryPeek(out _, out var next) ? next.Deadline : Instant.Never;

    /// <summary>The requests that a maker can still confirm.</summary>
    public IEnumerable<ConsentRequested> Awaiting(Member maker) =>
        unanswered.Values.Where(request => request.Maker == maker.Number && !request.Lapsed).Select(Describe);

    /// <summary>Asks the maker that is first in line within the limit, if there is one.</summary>
    public bool Ask(Member taker, Book book, in Acceptance acceptance)
    {
        var against = Matching.Opposite(acceptance.Side);
        var slot = book.First(against, acceptance.Limit, except: taker.Slot);
        if (slot == Member.NoSlot)
        {
            return false;
        }

        var request = new Request(
            ++lastId, book.Number, market.Members.InSlot(slot).Number, taker.Number, acceptance, book[slot].On(against).Price,
            market.Now + TimeSpan.FromSeconds(market.Rules.ConsentSeconds));
        Keep(request);
        market.Record(Describe(request));
        market.Expect(request.Deadline);
        return true;
    }

    public Rejection? Answer(Member maker, long id, bool confirms)
    {
        if (!unanswered.TryGetValue(id, out var request) || request.Maker != maker.Number || (confirms && request.Lapsed))
        {
            return Refusals.NoRequest(market.Rules);
        }

        unanswered.Remove(id);
        if (!confirms)
        {
            End(request, ConsentResult.Declined);
            return null;
        }

        var (book, acceptance) = (market.Listings[request.Instrument], request.Acceptance);
        var quote = book[maker.Slot].On(Matching.Opposite(acceptance.Side));
        if (book[maker.Slot].Status != ProposalStatus.Live || quote.Quantity.IsZero || quote.Price != request.Price)
        {
            End(request, ConsentResult.PriceGone);
            return Refusals.PriceGone(request.Price);
        }

        var quantity = Quantity.Min(acceptance.Quantity, quote.Quantity);
        market.Matching.Fill(
            book, market.Members[request.Taker], acceptance.Side, maker.Slot, quantity, TradeOrigin.Consent, acceptance.Id);
        End(request, ConsentResult.Traded, market.Trades.NextId - 1);
        return null;
    }

    /// <summary>
    /// Ends the requests that can no longer trade, after a halt, the close, a restart or a bar on either party.
    /// </summary>
    public void EndLapsed(bool all = false)
    {
        foreach (var request in unanswered.Values.Where(request => !request.Lapsed && (all || !CanTrade(request))).ToList())
        {
            // The maker's timely decline is still taken.
            End(request, ConsentResult.Stopped);
            unanswered[request.Id] = request with { Lapsed = true };
        }
    }

    public void OnDeadline()
    {
        if (unanswered.Remove(deadlines.Dequeue(), out var request))
        {
            End(request, ConsentResult.Expired);
        }
    }

    public State Capture() => new(lastId, [.. unanswered.Values]);

    public void Restore(State state)
    {
        lastId = state.LastId;
        foreach (var request in state.Unanswered)
        {
            Keep(request);
        }
    }

    private void Keep(Request request)
    {
        unanswered.Add(request.Id, request);
        deadlines.Enqueue(request.Id, (request.Deadline, request.Id));
    }

    private bool CanTrade(Request request)
    {
        var (book, maker, taker) =
            (market.Listings[request.Instrument], market.Members[request.Maker], market.Members[request.Taker]);
        return market.Day.IsTrading && book.Terms.Stopped is null
            && maker.Barred is null && maker.IsMakerIn(book.Segment) && taker.Barred is null && taker.TradesIn(book.Segment);
    }

    private void End(Request request, ConsentResult result, long? trade = null)
    {
        if (!request.Lapsed)
        {
            market.Acceptances.Conclude(request.Taker, request.Acceptance.Id, new(trade ?? 0, trade is null ? 0 : 1));
            market.Record(new ConsentEnded(
                request.Id, market.Members[request.Maker].Code, market.Members[request.Taker].Code,
                request.Acceptance.Id.ToString(),
                market.Listings[request.Instrument].Instrument.Isin, result, trade));
        }
    }

    private ConsentRequested Describe(Request request) => new(
        request.Id, market.Members[request.Maker].Code, market.Members[request.Taker].Code, request.Acceptance.Id.ToString(),
        market.Listings[request.Instrument].Instrument.Isin, request.Acceptance.Side, request.Acceptance.Quantity.Euros,
        request.Price.PerCent, request.Deadline);

    internal sealed record Request(
        long Id, int Instrument, int Maker, int Taker, Acceptance Acceptance, Price Price, Instant Deadline)
    {
        public bool Lapsed { get; init; }
    }

    internal sealed record State(long LastId, ImmutableArray<Request> Unanswered);
}
