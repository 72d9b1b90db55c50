namespace Medip.Testing;

/// <summary>
/// One instrument's book, as the rules word it: two lists in order of priority. It shares nothing with the engine, which
/// the tests hold equal to it, and is the benchmark's baseline. It expects commands that are valid.
/// </summary>
/// <param name="onYield">Prices are yields, so that the lower is the dearer.</param>
/// <param name="filled">Told of each fill, once the quantity has been taken from both sides.</param>
internal sealed class ReferenceBook(bool onYield, Action<ReferenceBook.Fill> filled)
{
    private readonly List<Order> bids = [];
    private readonly List<Order> offers = [];
    private readonly Dictionary<int, Quotation> proposals = [];
    private long arrivals;

    /// <summary>Whether proposals match each other, as in the open phase.</summary>
    public bool Matches { get; set; }

    public Order? BestBid => bids.FirstOrDefault();

    public Order? BestOffer => offers.FirstOrDefault();

    /// <summary>The maker's proposal, unless it has none or both its sides are used up.</summary>
    public Quotation? Of(int maker) =>
        proposals.GetValueOrDefault(maker) is { } proposal && proposal.Bid.Left + proposal.Offer.Left > 0 ? proposal : null;

    /// <summary>Enters or replaces a proposal. Each side that has the same price and no more quantity keeps its place.</summary>
    /// <param name="taken">Called when the proposal is the maker's, before it trades.</param>
    public void Propose(int maker, long bid, long bidQuantity, long offer, long offerQuantity, Action? taken = null)
    {
        var old = Of(maker) is { Suspended: false } live ? live : null;
        Withdraw(maker);
        var proposal = proposals[maker] = new(new(maker, true, bid, bidQuantity), new(maker, false, offer, offerQuantity));
        taken?.Invoke();
        Enter(proposal.Bid, old?.Bid);
        Enter(proposal.Offer, old?.Offer);
    }

    public void Withdraw(int maker)
    {
        if (proposals.Remove(maker, out var proposal))
        {
            bids.Remove(proposal.Bid);
            offers.Remove(proposal.Offer);
        }
    }

    public void Suspend(int maker)
    {
        var proposal = proposals[maker];
        Withdraw(maker);
        proposals[maker] = proposal with { Suspended = true };
    }

    public void Resume(int maker, Action? taken = null)
    {
        var (bid, offer) = proposals[maker];
        Propose(maker, bid.Price, bid.Left, offer.Price, offer.Left, taken);
    }

    /// <summary>Trades what it can. The rest is cancelled.</summary>
    public void Accept(Order acceptance)
    {
        while (acceptance.Left > 0 && FirstFor(acceptance) is { } resting)
        {
            Trade(acceptance, resting);
        }
    }

    /// <summary>The best side of another participant within the order's limit.</summary>
    public Order? FirstFor(Order order) => (order.Buys ? offers : bids)
        .Find(resting => resting.Owner != order.Owner) is { } best && Cross(order, best) ? best : null;

    /// <summary>The opening match: best bid against best offer, with the later side as the aggressor.</summary>
    public void Resolve()
    {
        while (BestBid is { } bid && BestOffer is { } offer && Cross(bid, offer))
        {
            Trade(bid.Arrival > offer.Arrival ? bid : offer, bid.Arrival > offer.Arrival ? offer : bid);
        }
    }

    /// <summary>Trades the lesser of the two quantities at the resting side's price.</summary>
    public void Trade(Order aggressor, Order resting)
    {
        var quantity = Math.Min(aggressor.Left, resting.Left);
        aggressor.Left -= quantity;
        resting.Left -= quantity;
        bids.RemoveAll(order => order.Left == 0);
        offers.RemoveAll(order => order.Left == 0);
        filled(new(aggressor, resting, quantity));
    }

    private void Enter(Order side, Order? replaced)
    {
        side.Arrival = replaced?.Price == side.Price && side.Left <= replaced.Left ? replaced.Arrival : ++arrivals;
        if (Matches)
        {
            Accept(side);
        }

        if (side.Left > 0)
        {
            var queue = side.Buys ? bids : offers;
            var ahead = 0;
            while (ahead < queue.Count && GoesBefore(queue[ahead], side))
            {
                ahead++;
            }

            queue.Insert(ahead, side);
        }
    }

    private bool GoesBefore(Order a, Order b) =>
        a.Price == b.Price ? a.Arrival < b.Arrival : a.Buys ? Worth(a) > Worth(b) : Worth(a) < Worth(b);

    private bool Cross(Order a, Order b) => a.Buys ? Worth(a) >= Worth(b) : Worth(b) >= Worth(a);

    private long Worth(Order order) => onYield ? -order.Price : order.Price;

    /// <summary>A side of a proposal, or an acceptance.</summary>
    internal sealed class Order(int owner, bool buys, long price, long quantity)
    {
        public int Owner => owner;

        public bool Buys => buys;

        public long Price => price;

        public long Left { get; set; } = quantity;

        public long Arrival { get; set; }
    }

    internal sealed record Quotation(Order Bid, Order Offer)
    {
        public bool Suspended { get; init; }
    }

    internal readonly record struct Fill(Order Aggressor, Order Resting, long Quantity);
}
