using Medip.Primitives;

namespace Medip.Futures;

/// <summary>What the operator has settled about a month's final price.</summary>
/// <param name="Price">Null for the last daily price, which the clearing itself fixes.</param>
/// <param name="OpportunityCost">Points added for a late settlement (Ibovespa, item 12).</param>
internal sealed record FinalPriceDecision(PriceSource Source, decimal? Price, decimal OpportunityCost = 0);

internal static class FinalPrice
{
    /// <summary>The operator's decision, else what the contract's method gives. Null while something is missing.</summary>
    public static SourcedPrice? Of(ListedMonth month, SourcedPrice? daily) => month.State.Decision switch
    {
        // A cum-rights price must not be used for shares that no longer carry the right.
        _ when RightsAdjustment.IsOverdue(month.Session) && month.Session.State.RightsIssue!.Concerns(month.State) => null,
        { } decision =>
            (decision.Price ?? daily?.Price) is { } price ? new(price + decision.OpportunityCost, decision.Source) : null,
        null => month.Contract.Expiry switch
        {
            { FinalPrice: FinalPriceMethod.LastDailyPrice } when daily is not null =>
                new(daily.Price, PriceSource.LastDailyPrice),
            { IndexWindow: { } window } => window.Mean(month.State.IndexValues, month.Contract.PriceStep),
            _ => null,
        },
    };
}

/// <summary>The published index, and the three things that may be done without it (Ibovespa, item 12).</summary>
internal enum FinalPriceChoice
{
    SettlementIndex = 1,
    Postpone = 2,
    LastDailyPrice = 3,
    SetByOperator = 4,
}

/// <summary>
/// Settles a month's final price, from its last trading day on. It can be changed until a clearing has used it.
/// </summary>
[Stored("futures_decide_final_price")]
internal sealed record DecideFinalPrice(string Month, FinalPriceChoice Choice, decimal? Price = null, decimal OpportunityCost = 0)
    : MonthCommand(Month)
{
    protected override Rejection? ApplyTo(ListedMonth month)
    {
        if (Check(month) is { } rejection)
        {
            return rejection;
        }

        var (source, text) = Choice switch
        {
            FinalPriceChoice.SettlementIndex => (PriceSource.SettlementIndex, $"settles at the published index, {Price}"),
            FinalPriceChoice.LastDailyPrice => (PriceSource.LastDailyPrice, "settles at its last daily price"),
            FinalPriceChoice.SetByOperator => (PriceSource.Operator, $"settles at {Price}, as set by the operator"),
            _ => ((PriceSource?)null, "will settle once its index is published"),
        };
        month.State = month.State with { Decision = source is null ? null : new(source.Value, Price, OpportunityCost) };
        month.Session.Market.Announce(
            "futures_expiry",
            $"{Month} {text}{(OpportunityCost == 0 ? "" : $", plus an opportunity cost of {OpportunityCost}")}.");
        return null;
    }

    private Rejection? Check(ListedMonth month)
    {
        var method = month.Contract.Expiry.FinalPrice;
        var needsPrice = Choice is FinalPriceChoice.SettlementIndex or FinalPriceChoice.SetByOperator;
        var mostCost = Choice == FinalPriceChoice.Postpone ? 0 : Price ?? month.State.ReferencePrice ?? 0;
        return !month.IsLive || month.State.Decision?.Source == PriceSource.CloseOut ? month.AlreadyFinal()
            : month.Session.Date < month.Calendar.LastTradingDay
                ? new(Reason.TooEarly, $"{Month} trades until {month.Calendar.LastTradingDay:O}. To end it sooner, close it out.")
            : !Enum.IsDefined(Choice)
                ? new(Reason.MissingField,
                    "Choose the settlement index, a postponement, the last daily price or a price of your own.")
            : (Choice, method) is (FinalPriceChoice.SettlementIndex, not FinalPriceMethod.SettlementIndex)
                or (FinalPriceChoice.Postpone, FinalPriceMethod.LastDailyPrice)
                ? new(Reason.ConditionNotMet, $"{month.Contract.Id} does not settle against a published index.")
            : needsPrice != Price is not null
                ? new(needsPrice
                    ? Reason.MissingField
                    : Reason.InvalidValue, $"This choice {(needsPrice ? "needs a" : "takes no")} price.")
            : Figures.Problem("opportunity cost", OpportunityCost, mostCost, Figures.PriceDecimals, zeroAllowed: true) is { } cost
                ? new(Reason.OutOfRange, cost)
            : Price is { } price ? month.CheckPrice(price, onStep: false)
            : null;
    }
}
