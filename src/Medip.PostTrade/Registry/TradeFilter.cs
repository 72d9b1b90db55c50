namespace Medip.PostTrade;

/// <summary>Which trades to read. Each condition that is set must hold; cancelled trades are included.</summary>
internal sealed record TradeFilter
{
    /// <summary>The first trade date.</summary>
    public DateOnly From { get; init; } = DateOnly.MinValue;

    /// <summary>The last trade date.</summary>
    public DateOnly To { get; init; } = DateOnly.MaxValue;

    /// <summary>The code of the buyer or of the seller.</summary>
    public string? Participant { get; init; }

    public string? Isin { get; init; }

    public long? TradeId { get; init; }

    /// <summary>Only those in the state <see cref="SettlementState.Failed"/>.</summary>
    public bool FailsOnly { get; init; }

    /// <summary>Only those with a greater number: the last of the page before.</summary>
    public long AfterTradeId { get; init; }
}
