using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

internal enum MonthStatus
{
    Trading = 1,

    /// <summary>Trading has ended. The next clearing that has a final price marks the positions to it.</summary>
    AwaitingFinalPrice = 2,

    /// <summary>The final price is fixed. Positions keep their margin until the payment of the expiry day.</summary>
    AwaitingExpiry = 3,
    Expired = 4,
}

/// <summary>All that is known of a listed month, apart from its orders.</summary>
/// <param name="ListedOn">When it came onto this venue, which may be after the calendar's first trading day.</param>
/// <param name="Size">The contract's size at that time, until a rights issue adjusts it.</param>
internal sealed record MonthState(MonthCalendar Calendar, DateOnly ListedOn, decimal Size)
{
    public MonthStatus Status { get; init; } = MonthStatus.Trading;

    public bool IsAdjusted { get; init; }

    /// <summary>The last daily price, as adjusted. Carried positions stand at it, and bands and limits lie around it.</summary>
    public decimal? ReferencePrice { get; init; }

    /// <summary>This month's own daily limit, where the operator has set one.</summary>
    public decimal? LimitPercent { get; init; }

    /// <summary>The daily price that the operator has set for today.</summary>
    public decimal? OperatorPrice { get; init; }

    public FinalPriceDecision? Decision { get; init; }

    public ImmutableList<IndexValue> IndexValues { get; init; } = [];

    public DayTrading Today { get; init; } = new();

    public ImmutableSortedDictionary<string, Position> Positions { get; init; } =
        ImmutableSortedDictionary<string, Position>.Empty;

    public long OpenInterest => Positions.Values.Sum(position => Math.Max(position.Net, 0));
}

/// <summary>A month's trading since the last clearing.</summary>
internal sealed record DayTrading(long Volume = 0, decimal? Low = null, decimal? High = null)
{
    /// <summary>As many as the daily price takes, oldest first.</summary>
    public ImmutableList<Print> LastTrades { get; init; } = [];

    public DayTrading With(Print trade, int keep) =>
        new(Volume + trade.Quantity, Math.Min(Low ?? trade.Price, trade.Price), Math.Max(High ?? trade.Price, trade.Price))
        {
            LastTrades = (LastTrades.Count < keep ? LastTrades : LastTrades.RemoveAt(0)).Add(trade),
        };
}

/// <summary>A trade as the market sees it, without its parties.</summary>
internal sealed record Print(long TradeId, Instant Time, decimal Price, long Quantity);
