using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

internal readonly record struct DepthLevel(decimal Price, long Quantity, int Orders);

/// <summary>A month's resting orders, by price and then time.</summary>
internal sealed class OrderBook
{
    public const int Levels = 10;

    private static readonly Comparer<Order> PriceThenTime = Comparer<Order>.Create((a, b) =>
        a.Price == b.Price ? a.Priority.CompareTo(b.Priority) : a.Side == Side.Buy == a.Price > b.Price ? -1 : 1);

    private readonly SortedSet<Order> bids = new(PriceThenTime);
    private readonly SortedSet<Order> offers = new(PriceThenTime);
    private (ImmutableArray<DepthLevel>, ImmutableArray<DepthLevel>)? shown;

    public IEnumerable<Order> All => bids.Concat(offers);

    /// <summary>The best prices. They are kept until the book changes, so that a quiet book costs nothing to show.</summary>
    public (ImmutableArray<DepthLevel> Bids, ImmutableArray<DepthLevel> Offers) Depth =>
        shown ??= (DepthOf(bids), DepthOf(offers));

    /// <summary>The first order in line on the other side, if its price meets this order's.</summary>
    public Order? Meeting(Order order) => order.Side == Side.Buy
        ? offers.Min is { } offer && offer.Price <= order.Price ? offer : null
        : bids.Min is { } bid && bid.Price >= order.Price ? bid : null;

    public bool Add(Order order) => Changing(order.Side).Add(order);

    public bool Remove(Order order) => Changing(order.Side).Remove(order);

    private static ImmutableArray<DepthLevel> DepthOf(SortedSet<Order> orders)
    {
        List<DepthLevel> depth = [];
        foreach (var order in orders)
        {
            if (depth is [.., var last] && last.Price == order.Price)
            {
                depth[^1] = new(last.Price, last.Quantity + order.Remaining, last.Orders + 1);
            }
            else if (depth.Count < Levels)
            {
                depth.Add(new(order.Price, order.Remaining, 1));
            }
            else
            {
                break;
            }
        }

        return [.. depth];
    }

    private SortedSet<Order> Changing(Side side)
    {
        shown = null;
        return side == Side.Buy ? bids : offers;
    }
}
