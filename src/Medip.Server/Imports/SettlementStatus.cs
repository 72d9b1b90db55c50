namespace Medip.Server.Imports;

/// <summary>A line of the depository's report.</summary>
/// <param name="Date">The day that the line speaks of, if it says.</param>
/// <param name="Reason">Why the instruction failed, or empty.</param>
internal sealed record SettlementStatus(long TradeId, bool Settled, DateOnly? Date, string Reason);
