using Medip.Futures;
using Medip.PostTrade;

namespace Medip.Server;

/// <summary>The futures market's records as the API's messages. Enums have the same numbers on both sides.</summary>
internal static class FuturesWire
{
    public static RightsIssue FromWire(V1.RightsIssue? issue) => new(
        Fields.Date("effective_date", Fields.Required("issue", issue).EffectiveDate),
        Fields.Decimal("subscription_price", issue!.SubscriptionPrice),
        Fields.Decimal("new_shares", issue.NewShares),
        Fields.OptionalDecimal("cum_price", issue.CumPrice));

    public static V1.FuturesContract ToWire(this ContractView view, Caller caller) => new()
    {
        Id = view.Session.Contract.Id,
        Name = view.Session.Contract.Name,
        Currency = view.Session.Contract.Currency,
        PriceStep = view.Session.Contract.PriceStep.ToWire(),
        Zone = view.Session.Contract.Hours.Zone,
        Date = view.Session.Date.ToWire(),
        Phase = (V1.FuturesPhase)view.Session.Phase,
        NextChange = view.NextPhaseAt.ToWire(),
        Halted = view.IsHalted,
        Months = { view.Months.Select(month => ToWire(month, month.State, caller)) },
        RightsIssue = view.Session.RightsIssue is not { } issue ? null : new()
        {
            EffectiveDate = issue.EffectiveDate.ToWire(),
            SubscriptionPrice = issue.SubscriptionPrice.ToWire(),
            NewShares = issue.NewShares.ToWire(),
            CumPrice = Text(issue.CumPrice),
        },
        LimitChanges =
        {
            view.Session.LimitChanges.Select(change =>
                new V1.FuturesLimitChange
                {
                    Month = change.Month ?? "",
                    Percent = change.Percent.ToWire(),
                    Time = change.From.ToWire(),
                }),
        },
    };

    public static V1.FuturesOrder ToWire(this Order order) => new()
    {
        Id = order.Id,
        Participant = order.Member,
        Month = order.Entry.Month,
        Side = (V1.Side)order.Side,
        Price = order.Price.ToWire(),
        Quantity = order.Quantity,
        Filled = order.Filled,
        Remaining = order.Remaining,
        Status = (V1.FuturesOrderStatus)order.Status,
        LastEvent = (V1.FuturesOrderEvent)order.LastEvent,
        Warning = order.Warning ?? "",
    };

    public static V1.FuturesTrade ToWire(this FuturesTradeRegistered trade, string? reader) => new()
    {
        TradeId = trade.TradeId,
        Time = trade.Time.ToWire(),
        Date = trade.Date.ToWire(),
        Contract = trade.Contract,
        Month = trade.Month,
        Buyer = trade.Buyer,
        Seller = trade.Seller,
        Aggressor = (V1.Side)trade.Aggressor,
        Quantity = trade.Quantity,
        Price = trade.Price.ToWire(),
        Size = trade.Size.ToWire(),
        OrderId = reader == trade.Buyer ? trade.BuyOrderId : reader == trade.Seller ? trade.SellOrderId : "",
    };

    public static V1.FuturesStatement ToWire(this FuturesStatement statement) => new()
    {
        Participant = statement.Member,
        Contract = statement.Contract,
        Currency = statement.Currency,
        Date = statement.Date.ToWire(),
        PaymentDate = statement.PaymentDate.ToWire(),
        Lines = { statement.Lines.Select(ToWire) },
        Variation = Quotes.Cash(statement.Variation),
        TradeFees = Quotes.Cash(statement.Fees.Trades),
        Rolled = statement.Fees.Rolled,
        RollOverFees = Quotes.Cash(statement.Fees.RollOvers),
        ExpiryFees = Quotes.Cash(statement.Fees.Expiry),
        OpenPositionFees = Quotes.Cash(statement.Fees.OpenPositions),
        Discount = Quotes.Cash(statement.Fees.Discount),
        Fees = Quotes.Cash(statement.Fees.Total),
        Net = Quotes.Cash(statement.Net),
        Outrights = statement.Margin.Outrights,
        Spreads = statement.Margin.Spreads,
        Margin = Quotes.Cash(statement.Margin.Amount),
        MarginChange = Quotes.Cash(statement.MarginChange),
    };

    public static V1.FuturesDelivery ToWire(this FuturesDelivery delivery) => new()
    {
        DeliveryId = delivery.DeliveryId,
        Reference = References.Delivery(delivery.DeliveryId),
        Month = delivery.Month,
        Isin = delivery.Isin,
        Buyer = delivery.Buyer.Code,
        Seller = delivery.Seller.Code,
        SettlementDate = delivery.SettlementDate.ToWire(),
        Contracts = delivery.Contracts,
        Price = delivery.Price.ToWire(),
        Shares = delivery.Shares,
        Fraction = delivery.Fraction.ToWire(),
        FractionCash = Quotes.Cash(delivery.FractionCash),
        Amount = Quotes.Cash(delivery.Amount),
    };

    public static V1.FuturesAdjustedMonth ToWire(this AdjustedMonth month) => new()
    {
        Month = month.Month,
        OldSize = month.OldSize.ToWire(),
        NewSize = month.NewSize.ToWire(),
        OldPrice = Text(month.OldPrice),
        NewPrice = Text(month.NewPrice),
    };

    private static V1.FuturesMonth ToWire(MonthView view, MonthState state, Caller caller) => new()
    {
        Code = state.Calendar.Code,
        Month = state.Calendar.Month.ToString(),
        FirstTradingDay = state.Calendar.FirstTradingDay.ToWire(),
        LastTradingDay = state.Calendar.LastTradingDay.ToWire(),
        Expiry = state.Calendar.Expiry.ToWire(),
        Status = (V1.FuturesMonthStatus)state.Status,
        Size = state.Size.ToWire(),
        Adjusted = state.IsAdjusted,
        ReferencePrice = Text(state.ReferencePrice),
        Band = ToWire(view.Band),
        Limit = ToWire(view.Limit),
        Bids = { view.Bids.Select(ToWire) },
        Offers = { view.Offers.Select(ToWire) },
        LastTrades = { state.Today.LastTrades.Select(ToWire) },
        Low = Text(state.Today.Low),
        High = Text(state.Today.High),
        Volume = state.Today.Volume,
        OpenInterest = state.OpenInterest,
        OperatorPrice = caller.Is(KeyRoles.Overseers) ? Text(state.OperatorPrice) : "",
        IndexValues = state.IndexValues.Count,
    };

    private static V1.FuturesStatementLine ToWire(StatementLine line) => new()
    {
        Month = line.Month,
        Size = line.Size.ToWire(),
        Opening = line.Opening,
        Bought = line.Bought,
        Sold = line.Sold,
        DayTraded = line.DayTraded,
        Expired = line.Expired,
        Closing = line.Closing,
        PreviousPrice = Text(line.PreviousPrice),
        Price = line.Price.ToWire(),
        Variation = Quotes.Cash(line.Variation),
        Rounding = Quotes.Cash(line.Rounding),
    };

    private static V1.FuturesPriceRange? ToWire(PriceRange? range) =>
        range is null ? null : new() { Low = range.Low.ToWire(), High = range.High.ToWire() };

    private static V1.FuturesLevel ToWire(DepthLevel level) =>
        new() { Price = level.Price.ToWire(), Quantity = level.Quantity, Orders = level.Orders };

    private static V1.FuturesPublicTrade ToWire(Print trade) =>
        new() { TradeId = trade.TradeId, Time = trade.Time.ToWire(), Price = trade.Price.ToWire(), Quantity = trade.Quantity };

    private static string Text(decimal? figure) => figure?.ToWire() ?? "";
}
