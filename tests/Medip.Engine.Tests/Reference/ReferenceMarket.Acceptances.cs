using Medip.Primitives;

namespace Medip.Engine.Tests;

internal sealed partial class ReferenceMarket
{
    private readonly Dictionary<(int Taker, string Id), (Sent Sent, Outcome Outcome)> accepted = [];
    private readonly List<Request> requests = [];
    private long asked;

    /// <summary>The requests for consent that are neither answered nor 30 seconds old.</summary>
    public IReadOnlyList<Request> Requests => requests;

    public Outcome Accept(Sent sent)
    {
        var (taker, id, isin, buys, quantity, limit) = sent;
        var listing = listings.Single(listing => listing.Isin == isin);
        var isKnown = accepted.TryGetValue((taker, id), out var first);
        if (isKnown && first.Sent == sent)
        {
            return first.Outcome with { IsRepeat = true };
        }

        Reason? reason = RoleOf(taker, listing) == Role.None ? Reason.NotPermitted
            : !IsTrading ? Reason.WrongPhase
            : IsHalted(listing) ? Reason.Halted
            : limit % listing.Step != 0 || quantity % 100_000 != 0 ? Reason.OffStep
            : quantity <= 0 ? Reason.BelowMinimum
            : null;
        if (isKnown && first.Outcome.Reason is null)
        {
            return new(reason ?? Reason.DuplicateId);
        }

        var order = new ReferenceBook.Order(taker, buys, limit, quantity);
        var outcome = reason is not null ? new(reason)
            : quantity >= (phase == Phase.Preliminary ? 2_500_000 : listing.Minimum)
                ? Trade(TradeOrigin.Acceptance, () => listing.Book.Accept(order))
            : new(AwaitsConsent: Ask(id, listing, order));
        accepted[(taker, id)] = (sent, outcome);
        return outcome;
    }

    public Reason? Answer(int maker, long number, bool confirms)
    {
        var request = requests.Find(request => request.Number == number && request.Maker == maker);
        if (request is null || (confirms && request.HasEnded))
        {
            return Reason.NoRequest;
        }

        requests.Remove(request);
        if (!confirms)
        {
            End(request, ConsentResult.Declined, new());
            return null;
        }

        var proposal = request.Listing.Book.Of(maker);
        var side = request.Order.Buys ? proposal?.Offer : proposal?.Bid;
        if (proposal is not { Suspended: false } || side!.Left == 0 || side.Price != request.Price)
        {
            End(request, ConsentResult.PriceGone, new());
            return Reason.NoRequest;
        }

        End(request, ConsentResult.Traded, Trade(TradeOrigin.Consent, () => request.Listing.Book.Trade(request.Order, side)));
        return null;
    }

    private Outcome Trade(TradeOrigin how, Action trade)
    {
        var before = trades;
        origin = how;
        trade();
        origin = TradeOrigin.Proposals;
        return new(FirstTrade: trades > before ? before + 1 : null, Trades: (int)(trades - before));
    }

    private bool Ask(string id, ReferenceListing listing, ReferenceBook.Order order)
    {
        if (listing.Book.FirstFor(order) is not { } best)
        {
            return false;
        }

        requests.Add(new(++asked, id, listing, order, best.Owner, best.Price, Now.AddSeconds(30)));
        Events.Add((Now, EventText.Asked(asked, members[best.Owner].Code, members[order.Owner].Code, order.Left, best.Price)));
        return true;
    }

    private void ExpireRequests()
    {
        requests.FindAll(request => request.Deadline <= Now).ForEach(request => End(request, ConsentResult.Expired, new()));
        requests.RemoveAll(request => request.Deadline <= Now);
    }

    private void StopRequests(Func<ReferenceListing, bool> covers) =>
        requests.FindAll(request => covers(request.Listing)).ForEach(request => End(request, ConsentResult.Stopped, new()));

    private void End(Request request, ConsentResult result, Outcome outcome)
    {
        if (!request.HasEnded)
        {
            request.HasEnded = true;
            accepted[(request.Order.Owner, request.Id)] = (accepted[(request.Order.Owner, request.Id)].Sent, outcome);
            Events.Add((Now, EventText.Ended(request.Number, result, outcome.FirstTrade)));
        }
    }

    internal sealed record Sent(int Taker, string Id, string Isin, bool Buys, long Quantity, long Limit);

    internal sealed record Outcome(
        Reason? Reason = null, long? FirstTrade = null, int Trades = 0, bool AwaitsConsent = false, bool IsRepeat = false);

    internal sealed record Request(
        long Number, string Id, ReferenceListing Listing, ReferenceBook.Order Order, int Maker, long Price, DateTime Deadline)
    {
        public bool HasEnded { get; set; }
    }
}
