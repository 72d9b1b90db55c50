using System.Collections.Immutable;
using System.Text.Json;
using Medip.Files;
using Medip.Primitives;

namespace Medip.PostTrade;

internal sealed record FuturesReport(string Subject, string Description, Func<FuturesQuery, Report> Build)
{
    public string Name => $"futures-{Subject}";
}

/// <summary>The futures market's reports, all made from the register.</summary>
internal static class FuturesReports
{
    public static ImmutableArray<FuturesReport> All { get; } =
    [
        new("trades", "The register of futures trades", Trades),
        new("positions", "Open futures positions as of the last date", Positions),
        new("statements", "Each member's variation, fees, margin and payment in each contract and day", Statements),
        new("variation", "Each member's contracts and variation in each month and day", Variation),
        new("deliveries", "Shares to be delivered at expiry", Deliveries),
        new("prices", "Daily and final prices, volume and open interest", Prices),
        new("adjustments", "Sizes and prices before and after each rights issue", Adjustments),
    ];

    private static Report Trades(FuturesQuery query) => Report.Of(query.Trades())
        .Figure("trade_id", trade => trade.TradeId)
        .Text("time", trade => MarketTime.Format(trade.Time))
        .Date("date", trade => trade.Date)
        .Text("contract", trade => trade.Contract)
        .Text("month", trade => trade.Month)
        .Text("buyer", trade => trade.Buyer)
        .Text("seller", trade => trade.Seller)
        .Text("aggressor", trade => Word(trade.Aggressor))
        .Figure("quantity", trade => trade.Quantity)
        .Figure("price", trade => trade.Price)
        .Figure("size", trade => trade.Size)
        .Build();

    private static Report Positions(FuturesQuery query) => Report.Of(query.Positions())
        .Text("participant", position => position.Member)
        .Text("contract", position => position.Contract)
        .Text("month", position => position.Month)
        .Figure("position", position => position.Contracts)
        .Build();

    private static Report Statements(FuturesQuery query) => Report.Of(query.Statements())
        .Date("date", statement => statement.Date)
        .Text("participant", statement => statement.Member)
        .Text("contract", statement => statement.Contract)
        .Text("currency", statement => statement.Currency)
        .Figure("variation", statement => statement.Variation, 2)
        .Figure("trade_fees", statement => statement.Fees.Trades, 2)
        .Figure("rolled", statement => statement.Fees.Rolled)
        .Figure("roll_over_fees", statement => statement.Fees.RollOvers, 2)
        .Figure("expiry_fees", statement => statement.Fees.Expiry, 2)
        .Figure("open_position_fees", statement => statement.Fees.OpenPositions, 2)
        .Figure("discount", statement => statement.Fees.Discount, 2)
        .Figure("fees", statement => statement.Fees.Total, 2)
        .Figure("net", statement => statement.Net, 2)
        .Date("payment_date", statement => statement.PaymentDate)
        .Figure("outrights", statement => statement.Margin.Outrights)
        .Figure("spreads", statement => statement.Margin.Spreads)
        .Figure("margin", statement => statement.Margin.Amount, 2)
        .Figure("margin_change", statement => statement.MarginChange, 2)
        .Build();

    private static Report Variation(FuturesQuery query) => Report
        .Of(query.Statements().SelectMany(statement => statement.Lines, (statement, line) => (Of: statement, Line: line)))
        .Date("date", row => row.Of.Date)
        .Text("participant", row => row.Of.Member)
        .Text("contract", row => row.Of.Contract)
        .Text("month", row => row.Line.Month)
        .Figure("size", row => row.Line.Size)
        .Figure("opening", row => row.Line.Opening)
        .Figure("bought", row => row.Line.Bought)
        .Figure("sold", row => row.Line.Sold)
        .Figure("day_traded", row => row.Line.DayTraded)
        .Figure("expired", row => row.Line.Expired)
        .Figure("closing", row => row.Line.Closing)
        .Figure("previous_price", row => row.Line.PreviousPrice)
        .Figure("price", row => row.Line.Price)
        .Figure("variation", row => row.Line.Variation, 2)
        .Figure("rounding", row => row.Line.Rounding, 2)
        .Build();

    private static Report Deliveries(FuturesQuery query) => Report.Of(query.Deliveries())
        .Text("reference", delivery => References.Delivery(delivery.DeliveryId))
        .Date("date", delivery => delivery.TradeDate)
        .Text("month", delivery => delivery.Month)
        .Text("isin", delivery => delivery.Isin)
        .Text("buyer", delivery => delivery.Buyer.Code)
        .Text("seller", delivery => delivery.Seller.Code)
        .Figure("contracts", delivery => delivery.Contracts)
        .Figure("price", delivery => delivery.Price)
        .Figure("shares", delivery => delivery.Shares)
        .Figure("fraction", delivery => delivery.Fraction, 4)
        .Figure("fraction_cash", delivery => delivery.FractionCash, 2)
        .Figure("amount", delivery => delivery.Amount, 2)
        .Date("settlement_date", delivery => delivery.SettlementDate)
        .Build();

    private static Report Prices(FuturesQuery query) => Report.Of(query.Prices())
        .Date("date", priced => priced.Date)
        .Text("contract", priced => priced.Contract)
        .Text("month", priced => priced.Month)
        .Figure("price", priced => priced.Price)
        .Text("source", priced => Word(priced.Source))
        .Flag("final", priced => priced.IsFinal)
        .Figure("size", priced => priced.Size)
        .Figure("low", priced => priced.Low)
        .Figure("high", priced => priced.High)
        .Figure("volume", priced => priced.Volume)
        .Figure("open_interest", priced => priced.OpenInterest)
        .Build();

    private static Report Adjustments(FuturesQuery query) => Report
        .Of(query.Adjustments().SelectMany(adjusted => adjusted.Months, (adjusted, month) => (Of: adjusted, Month: month)))
        .Date("effective_date", row => row.Of.Issue.EffectiveDate)
        .Text("contract", row => row.Of.Contract)
        .Text("month", row => row.Month.Month)
        .Figure("cum_price", row => row.Of.Issue.CumPrice)
        .Figure("right_value", row => row.Of.RightValue)
        .Figure("ratio", row => row.Of.Ratio)
        .Figure("old_size", row => row.Month.OldSize)
        .Figure("new_size", row => row.Month.NewSize)
        .Figure("old_price", row => row.Month.OldPrice)
        .Figure("new_price", row => row.Month.NewPrice)
        .Build();

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
