using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Fees for each contract, which both sides pay.</summary>
/// <param name="RollOver">
/// Paid on each leg of a roll-over instead of the trade fee. With none, the legs pay the trade fee.
/// </param>
/// <param name="OpenPosition">For each trading day that a contract stays open (Ibovespa, item 16).</param>
/// <param name="ReducedPercent">The share that full members and institutions pay: at most 75 (the same item).</param>
internal sealed record FeeRates(
    decimal Trade, decimal? RollOver = null, decimal Expiry = 0, decimal OpenPosition = 0, decimal? ReducedPercent = null)
{
    private const decimal MaxFee = 100_000;

    /// <param name="lines">A member's day in each month, nearest first.</param>
    public FeesDue On(IReadOnlyList<StatementLine> lines, bool isReduced)
    {
        var rolled = RollOver is null ? 0 : Rolled(lines, 1) + Rolled(lines, -1);
        var due = new FeesDue(
            Figures.Cash((lines.Sum(line => line.Bought + line.Sold) - (2 * rolled)) * Trade),
            rolled,
            Figures.Cash(2 * rolled * (RollOver ?? 0)),
            Figures.Cash(lines.Sum(line => Math.Abs(line.Expired)) * Expiry),
            Figures.Cash(lines.Sum(line => Math.Abs(line.Closing)) * OpenPosition),
            Discount: 0.00m);

        // What is paid is rounded down, or it could pass "at most".
        return isReduced && ReducedPercent is { } percent
            ? due with { Discount = due.Total - decimal.Round(due.Total * percent / 100, 2, MidpointRounding.ToZero) }
            : due;
    }

    public string? Problem() =>
        Problem("trade", Trade) ?? Problem("roll_over", RollOver) ?? Problem("expiry", Expiry)
        ?? Problem("open_position", OpenPosition)
        ?? Figures.Problem("fees.reduced_percent", ReducedPercent ?? 0, 75, 2, zeroAllowed: true);

    private static string? Problem(string name, decimal? fee) =>
        Figures.Problem($"fees.{name}", fee ?? 0, MaxFee, 4, zeroAllowed: true);

    // A roll-over is a carried long (sign 1) or short (-1) that is closed in one month and opened in a later one on the same day.
    private static long Rolled(IReadOnlyList<StatementLine> lines, int sign)
    {
        long closed = 0, rolled = 0;
        foreach (var line in lines)
        {
            var growth = Math.Max(sign * (line.Closing + line.Expired), 0) - Math.Max(sign * line.Opening, 0);
            var moved = Math.Clamp(growth, 0, closed);
            rolled += moved;
            closed += Math.Max(-growth, 0) - moved;
        }

        return rolled;
    }
}

internal sealed record FeesDue(
    decimal Trades, long Rolled, decimal RollOvers, decimal Expiry, decimal OpenPositions, decimal Discount)
{
    public decimal Total => Trades + RollOvers + Expiry + OpenPositions - Discount;
}

/// <summary>Marks a member as a full member or an institution, which pays the reduced fees, or takes the mark away.</summary>
[Stored("futures_set_reduced_fees")]
internal sealed record SetReducedFees(string Member, bool Reduced) : FuturesCommand
{
    public override Rejection? ApplyTo(FuturesMarket market, Actor by)
    {
        if (market.Members.Bar(Member) is { Reason: Reason.UnknownParticipant } unknown)
        {
            return unknown;
        }

        market.ReducedFees = Reduced ? market.ReducedFees.Add(Member) : market.ReducedFees.Remove(Member);
        market.Record(new Notice(
            [Actor.Operators, Member], "futures_fees",
                $"{Member} pays the {(Reduced ? "reduced" : "full")} futures fees from the next clearing."));
        return null;
    }
}
