using System.Text.Json;
using Medip.Files;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>The reports that have a row for each trade.</summary>
internal static class TradeReports
{
    /// <summary>The register itself (Art. 23, Annex N), cancelled trades included.</summary>
    /// <remarks>Adding a zero with decimals pads a figure to that many, and drops none of its own.</remarks>
    public static Report Trades(Register register, TradeFilter filter) => Report.Of(register.Trades(filter))
        .Figure("trade_id", row => row.Trade.TradeId)
        .Text("time", row => MarketTime.Format(row.Trade.Time))
        .Parties()
        .Text("aggressor", row => Word(row.Trade.Aggressor))
        .Figure("quantity", row => row.Trade.Quantity)
        .Figure("price", row => row.Trade.IsBill ? Rounded(row.Trade.CleanPrice) : row.Trade.Level + 0.00m)
        .Figure("yield", row => row.Trade.IsBill ? row.Trade.Level + 0.000m : null)
        .Date("settlement_date", row => row.Trade.SettlementDate)
        .Figure("accrued", row => row.Trade.Accrued, 2)
        .Figure("amount", row => row.Trade.Amount, 2)
        .Text("status", row => row.IsStanding ? "standing" : "cancelled")
        .Figure("yield_to_maturity", row => row.YieldToMaturity(), 6)
        .Text("origin", row => Word(row.Trade.Origin))
        .Flag("anomalous", row => row.Anomalous)
        .Text("reference", row => References.Common(row.Trade.TradeId))
        .Text("settlement_state", row => Word(row.SettlementState))
        .Text("cancelled_at", row => row.Cancellation is { } cancellation ? MarketTime.Format(cancellation.Time) : null)
        .Text("cancelled_by", row => row.Cancellation?.By)
        .Text("cancellation_ground", row => row.Cancellation is { } cancellation ? Word(cancellation.Ground) : null)
        .Text("cancellation_reason", row => row.Cancellation?.Why)
        .Build();

    /// <summary>The standing trades that the depository last reported as failed (Annex I).</summary>
    public static Report Fails(Register register, TradeFilter filter) => Report
        .Of(register.Trades(filter with { FailsOnly = true }))
        .Figure("trade_id", row => row.Trade.TradeId)
        .Text("reference", row => References.Common(row.Trade.TradeId))
        .Date("trade_date", row => row.Trade.TradeDate)
        .Date("settlement_date", row => row.Trade.SettlementDate)
        .Parties()
        .Figure("quantity", row => row.Trade.Quantity)
        .Figure("amount", row => row.Trade.Amount, 2)
        .Date("reported", row => row.Outcome?.Date)
        .Text("reason", row => row.Outcome?.Why)
        .Build();

    private static ReportBuilder<RegisteredTrade> Parties(this ReportBuilder<RegisteredTrade> report) => report
        .Text("isin", row => row.Trade.Isin)
        .Text("buyer", row => row.Trade.Buyer.Code)
        .Text("seller", row => row.Trade.Seller.Code);

    private static decimal Rounded(decimal price) => Math.Round(price, 6, MidpointRounding.AwayFromZero) + 0.000000m;

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
