using Medip.Engine;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>One party's order to its depository to receive or deliver against payment (Annex I), or its cancellation.</summary>
internal sealed record Instruction
{
    public required string Reference { get; init; }

    /// <summary>The reference that the buyer's and the seller's instructions share.</summary>
    public required string CommonReference { get; init; }

    /// <summary>For a cancellation, the reference of the instruction that it cancels.</summary>
    public string? Cancels { get; init; }

    /// <summary>The owner's side: a buyer receives the securities and a seller delivers them.</summary>
    public required Side Side { get; init; }

    public required Participant Owner { get; init; }

    public required Participant Counterparty { get; init; }

    public required DateOnly TradeDate { get; init; }

    public required DateOnly SettlementDate { get; init; }

    public required string Isin { get; init; }

    public required string Description { get; init; }

    /// <summary>A delivery of shares: the quantity counts them, the level is euros a share, and nothing accrues.</summary>
    public bool IsShares { get; init; }

    public required long Quantity { get; init; }

    /// <summary>The clean price or the yield, in per cent.</summary>
    public required decimal Level { get; init; }

    public required bool IsYield { get; init; }

    public required decimal Accrued { get; init; }

    public required decimal Amount { get; init; }

    public static Instruction For(TradeRegistered trade, Side side) => new()
    {
        Reference = References.Instruction(trade.TradeId, side),
        CommonReference = References.Common(trade.TradeId),
        Side = side,
        Owner = side == Side.Buy ? trade.Buyer : trade.Seller,
        Counterparty = side == Side.Buy ? trade.Seller : trade.Buyer,
        TradeDate = trade.TradeDate,
        SettlementDate = trade.SettlementDate,
        Isin = trade.Isin,
        Description = trade.Description,
        Quantity = trade.Quantity,
        Level = trade.Level,
        IsYield = trade.IsBill,
        Accrued = trade.Accrued,
        Amount = trade.Amount,
    };

    public Instruction Cancellation() => this with { Reference = References.Cancellation(Reference), Cancels = Reference };
}
