using Medip.Primitives;

namespace Medip.Futures;

internal enum OrderStatus
{
    Resting = 1,
    Filled = 2,
    Cancelled = 3,
}

/// <summary>
/// What last happened to an order. From <see cref="CancelledByMember"/> on, each is a reason for cancelling it.
/// </summary>
internal enum OrderEvent
{
    Entered = 1,
    Amended = 2,
    Traded = 3,
    CancelledByMember = 4,
    NotFilledAtOnce = 5,
    DayEnded = 6,
    SelfTrade = 7,
    MemberBarred = 8,
    Halted = 9,
    OutsideLimit = 10,
    ClosedOut = 11,
    Restart = 12,
}

/// <summary>An order as it stands.</summary>
/// <param name="Entry">As it was first given, by which a repeat is known.</param>
/// <param name="Quantity">In contracts, those filled included.</param>
/// <param name="Priority">Its place in time: the lower trades first at a price.</param>
internal sealed record Order(string Member, string Contract, PlaceOrder Entry, decimal Price, long Quantity, long Priority)
{
    public long Filled { get; init; }

    public OrderEvent LastEvent { get; init; } = OrderEvent.Entered;

    /// <summary>Set while the price is outside the indicative band.</summary>
    public string? Warning { get; init; }

    public string Id => Entry.Id;

    public Side Side => Entry.Side;

    public OrderStatus Status =>
        Filled == Quantity ? OrderStatus.Filled
        : LastEvent >= OrderEvent.CancelledByMember ? OrderStatus.Cancelled
        : OrderStatus.Resting;

    /// <summary>The contracts that can still trade.</summary>
    public long Remaining => Status == OrderStatus.Resting ? Quantity - Filled : 0;
}

[Stored("futures_order_changed")]
internal sealed record FuturesOrderChanged(Order Order) : Fact
{
    public override IEnumerable<string> Recipients() => [Order.Member];

    public override long Fingerprint() => Figures.Fingerprint(Order.Price, Order.Quantity, Order.Filled, (int)Order.LastEvent);
}
