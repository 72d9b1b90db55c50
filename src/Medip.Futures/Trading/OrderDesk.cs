using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Takes the members' orders, matches them, and remembers each until its contract's midnight.</summary>
internal sealed class OrderDesk(FuturesMarket market)
{
    public const int IdLength = 64;
    public const int MaxResting = 1_000;
    public const int MaxPerDay = 100_000;

    private readonly SortedDictionary<string, Blotter> blotters = new(StringComparer.Ordinal);
    private long lastPriority;
    private long lastTradeId;

    public Order? Find(string member, string id) => blotters.GetValueOrDefault(member)?.Orders.GetValueOrDefault(id);

    public List<string> MembersWithRestingOrders() =>
        [.. blotters.Where(pair => pair.Value.Resting > 0).Select(pair => pair.Key)];

    public Rejection? Place(string member, PlaceOrder entry)
    {
        // A repeat comes first: it must get its answer even if the market has closed since.
        if (Find(member, entry.Id) is { } known)
        {
            return known.Entry == entry
                ? null
                : new(Reason.DuplicateId, "Another order of yours has this id today. Use a new one.");
        }

        var month = market.FindMonth(entry.Month);
        if ((market.Members.Bar(member) ?? Check(member, entry)
            ?? (month is null ? market.UnknownMonth(entry.Month) : Check(month, entry.Quantity, entry.Price))) is { } rejection)
        {
            return rejection;
        }

        Enter(month!, new(member, month!.Contract.Id, entry, month.OnStep(entry.Price), entry.Quantity, ++lastPriority));
        return null;
    }

    public Rejection? Amend(string member, AmendOrder change)
    {
        if (Find(member, change.Id) is not { } order)
        {
            return NoSuchOrder();
        }

        if (change is { Quantity: null, Price: null })
        {
            return new(Reason.MissingField, "An amendment gives a new quantity, a new price or both.");
        }

        var (quantity, price) = (change.Quantity ?? order.Quantity, change.Price ?? order.Price);
        if (quantity == order.Quantity && price == order.Price)
        {
            return null;
        }

        if (order.Status != OrderStatus.Resting)
        {
            return Ended(order);
        }

        var month = market.FindMonth(order.Entry.Month)!;
        if ((market.Members.Bar(member) ?? Check(month, quantity, price)) is { } rejection)
        {
            return rejection;
        }

        if (quantity <= order.Filled)
        {
            return new(Reason.TooLate,
                $"{order.Filled} contracts are filled, and the quantity includes them. Give more, or cancel.");
        }

        // Only a smaller quantity at the same price keeps its place in the queue.
        var priority = price == order.Price && quantity < order.Quantity ? order.Priority : ++lastPriority;
        Enter(month, order with
        {
            Price = month.OnStep(price),
            Quantity = quantity,
            Priority = priority,
            LastEvent = OrderEvent.Amended,
        });
        return null;
    }

    public Rejection? Cancel(string member, string id)
    {
        var order = Find(member, id);
        if (order?.Status == OrderStatus.Resting)
        {
            Update(market.FindMonth(order.Entry.Month)!, order with { LastEvent = OrderEvent.CancelledByMember });
        }

        return order is null ? NoSuchOrder() : order.Status == OrderStatus.Filled ? Ended(order) : null;
    }

    public void CancelResting(ListedMonth month, Func<Order, bool> which, OrderEvent why)
    {
        foreach (var order in month.Book.All.Where(which).ToList())
        {
            Update(month, order with { LastEvent = why });
        }
    }

    /// <summary>Frees the ids of a contract's orders, all of which ended with its day.</summary>
    public void Forget(string contract)
    {
        foreach (var orders in blotters.Values.Select(blotter => blotter.Orders))
        {
            orders.Values.Where(order => order.Contract == contract).ToList().ForEach(order => orders.Remove(order.Id));
        }
    }

    public State Capture() =>
        new([.. blotters.Values.SelectMany(blotter => blotter.Orders.Values).OrderBy(order => order.Priority)], lastPriority,
            lastTradeId);

    public void Restore(State state)
    {
        (lastPriority, lastTradeId) = (state.LastPriority, state.LastTradeId);
        foreach (var order in state.Orders)
        {
            Keep(market.FindMonth(order.Entry.Month)!, order);
        }
    }

    private static Rejection NoSuchOrder() => new(Reason.NotFound, "You have no order with this id today.");

    private static Rejection Ended(Order order) =>
        new(Reason.TooLate, $"The order is {(order.Status == OrderStatus.Filled ? "filled" : "cancelled")}. Enter a new one.");

    private static Rejection? Check(ListedMonth month, long quantity, decimal price) =>
        month.Closure()
        ?? (quantity < 1 ? new(Reason.BelowMinimum, "An order is for at least 1 contract.")
            : quantity > month.Contract.MaxOrderQuantity
                ? new(Reason.AboveMaximum, $"An order is for at most {month.Contract.MaxOrderQuantity} contracts.")
            : month.CheckPrice(price))
        ?? (PriceRange.Limit(month) is { } limit && !limit.Contains(price)
            ? new(Reason.OutsidePriceLimit, $"The price {price} is outside today's limit for {month.Code}, {limit}.")
            : null);

    private Rejection? Check(string member, PlaceOrder entry) =>
        entry.Id.Length is < 1 or > IdLength || entry.Id.Any(char.IsControl)
            ? new(entry.Id == ""
                ? Reason.MissingField
                : Reason.InvalidValue, $"An order needs an id of 1 to {IdLength} printable characters.")
        : !Enum.IsDefined(entry.Side) ? new(Reason.MissingField, "The side must be buy or sell.")
        : blotters.GetValueOrDefault(member) switch
        {
            { Orders.Count: >= MaxPerDay } => new(Reason.LimitReached, $"A member enters at most {MaxPerDay} orders a day."),
            { Resting: >= MaxResting } when !entry.ImmediateOrCancel =>
                new(Reason.LimitReached, $"A member has at most {MaxResting} resting orders. Cancel one first."),
            _ => null,
        };

    private void Enter(ListedMonth month, Order order)
    {
        var warning = PriceRange.Band(month) is { } band && !band.Contains(order.Price)
            ? $"The price {order.Price} is outside the indicative band for {month.Code}, {band}."
            : null;
        order = Update(month, order with { Warning = warning });
        while (order.Remaining > 0 && month.Book.Meeting(order) is { } resting)
        {
            if (resting.Member == order.Member)
            {
                // A trade with oneself could set the daily price at no risk. The newer order shows what the member wants now.
                Update(month, resting with { LastEvent = OrderEvent.SelfTrade });
                continue;
            }

            var quantity = Math.Min(order.Remaining, resting.Remaining);
            FuturesTradeRegistered.Make(month, ++lastTradeId, order, resting, quantity);
            Update(month, resting with { Filled = resting.Filled + quantity, LastEvent = OrderEvent.Traded });
            order = Update(month, order with { Filled = order.Filled + quantity, LastEvent = OrderEvent.Traded });
        }

        if (order.Remaining > 0 && order.Entry.ImmediateOrCancel)
        {
            Update(month, order with { LastEvent = OrderEvent.NotFilledAtOnce });
        }
    }

    private Order Update(ListedMonth month, Order order)
    {
        Keep(month, order);
        market.Record(new FuturesOrderChanged(order));
        return order;
    }

    // The one place that changes a book, so that books and blotters always agree.
    private void Keep(ListedMonth month, Order order)
    {
        if (!blotters.TryGetValue(order.Member, out var blotter))
        {
            blotters[order.Member] = blotter = new();
        }

        if (blotter.Orders.GetValueOrDefault(order.Id) is { } before && month.Book.Remove(before))
        {
            blotter.Resting--;
        }

        blotter.Orders[order.Id] = order;
        if (order.Status == OrderStatus.Resting && month.Book.Add(order))
        {
            blotter.Resting++;
        }
    }

    internal sealed record State(ImmutableArray<Order> Orders, long LastPriority, long LastTradeId);

    private sealed class Blotter
    {
        public Dictionary<string, Order> Orders { get; } = [];

        public int Resting { get; set; }
    }
}
