using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <summary>
/// A member's day in one contract. Contracts differ in currency, clock and calendar, so each has its own statement.
/// </summary>
/// <param name="MarginChange">Collateral to add or, if negative, to take back. It is no part of <see cref="Net"/>.</param>
[Stored("futures_statement")]
internal sealed record FuturesStatement(
    string Member,
    string Contract,
    string Currency,
    DateOnly Date,
    DateOnly PaymentDate,
    ImmutableArray<StatementLine> Lines,
    FeesDue Fees,
    MarginDue Margin,
    decimal MarginChange) : Fact
{
    public decimal Variation => Lines.Sum(line => line.Variation);

    /// <summary>What the member receives on the payment date or, if negative, pays.</summary>
    public decimal Net => Variation - Fees.Total;

    public override IEnumerable<string> Recipients() => [Member];

    public override long Fingerprint() => Figures.Fingerprint(Variation, Fees.Total, Margin.Amount, PaymentDate.DayNumber);
}

/// <summary>A member's day in one month. Positions are contracts, and long is positive.</summary>
/// <param name="Expired">The position that ended today, by expiry or by the operator's close-out.</param>
/// <param name="Variation">With <paramref name="Rounding"/> in it.</param>
internal sealed record StatementLine(
    string Month,
    decimal Size,
    long Opening,
    long Bought,
    long Sold,
    long DayTraded,
    long Expired,
    decimal? PreviousPrice,
    decimal Price,
    decimal Variation,
    decimal Rounding)
{
    public long Closing => Opening + Bought - Sold - Expired;
}

/// <summary>The price at which a clearing marked a month, with the day's figures.</summary>
/// <param name="OpenInterest">Before any expiry.</param>
[Stored("futures_month_priced")]
internal sealed record FuturesMonthPriced(
    string Contract,
    string Month,
    DateOnly Date,
    decimal Price,
    PriceSource Source,
    bool IsFinal,
    decimal Size,
    decimal? Low,
    decimal? High,
    long Volume,
    long OpenInterest) : Fact
{
    public override long Fingerprint() => Figures.Fingerprint(Price, Size, Volume, OpenInterest);
}
