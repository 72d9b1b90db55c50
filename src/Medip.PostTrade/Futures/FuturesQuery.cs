using Medip.Futures;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>A member's open contracts in one month. Long is positive.</summary>
internal sealed record OpenPosition(string Member, string Contract, string Month, long Contracts);

/// <summary>Reads the futures market's facts for a range of trading days, which are each contract's own.</summary>
/// <param name="Participant">Limits what is about members to this one; null for all.</param>
internal sealed record FuturesQuery(Register Register, DateOnly From, DateOnly To, string? Participant = null)
{
    // An open position has a statement on every trading day, and no calendar is closed for longer than this.
    private const int LongestClosureDays = 60;

    public IEnumerable<FuturesTradeRegistered> Trades() =>
        Dated<FuturesTradeRegistered>(trade => trade.Date).Where(trade => Concerns(trade.Buyer) || Concerns(trade.Seller));

    public IEnumerable<FuturesStatement> Statements() =>
        Dated<FuturesStatement>(statement => statement.Date).Where(statement => Concerns(statement.Member));

    public IEnumerable<FuturesDelivery> Deliveries() => Dated<FuturesDelivery>(delivery => delivery.TradeDate)
        .Where(delivery => Concerns(delivery.Buyer.Code) || Concerns(delivery.Seller.Code));

    public IEnumerable<FuturesMonthPriced> Prices() => Dated<FuturesMonthPriced>(priced => priced.Date);

    public IEnumerable<FuturesAdjusted> Adjustments() => Dated<FuturesAdjusted>(adjusted => adjusted.Date);

    /// <summary>As of the last day: what each contract's latest clearing left, and the trades since.</summary>
    public IEnumerable<OpenPosition> Positions()
    {
        var (lastCleared, lastTraded) = (LastDateOf<FuturesStatement>(), LastDateOf<FuturesTradeRegistered>());
        var cleared = (this with { From = Shift(lastCleared, -LongestClosureDays) }).Statements()
            .GroupBy(statement => (statement.Member, statement.Contract)).ToDictionary(own => own.Key, own => own.Last());
        var carried = cleared.Values.SelectMany(statement => statement.Lines
            .Select(line => new OpenPosition(statement.Member, statement.Contract, line.Month, line.Closing)));

        // A trade is cleared on its own day, so only the latest can be waiting.
        var traded = from trade in (this with { From = Shift(lastTraded > lastCleared ? lastTraded : lastCleared, -2) }).Trades()
                     from leg in new[] { (Member: trade.Buyer, Sign: 1), (Member: trade.Seller, Sign: -1) }
                     let statement = cleared.GetValueOrDefault((leg.Member, trade.Contract))
                     where Concerns(leg.Member) && (statement is null || statement.Date < trade.Date)
                     select new OpenPosition(leg.Member, trade.Contract, trade.Month, leg.Sign * trade.Quantity);
        return carried.Concat(traded).GroupBy(part => part with { Contracts = 0 }, part => part.Contracts)
            .Select(parts => parts.Key with { Contracts = parts.Sum() }).Where(position => position.Contracts != 0)
            .OrderBy(position => position.Member, StringComparer.Ordinal)
            .ThenBy(position => position.Month, StringComparer.Ordinal);
    }

    private static DateOnly Shift(DateOnly date, int days) =>
        DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber));

    private bool Concerns(string member) => Participant is null || member == Participant;

    // The register files facts by the date in market time, which can be a day off the contract's.
    private IEnumerable<T> Dated<T>(Func<T, DateOnly> dateOf)
        where T : Fact =>
            Register.Facts<T>(Shift(From, -1), Shift(To, 1)).Where(fact => dateOf(fact) >= From && dateOf(fact) <= To);

    private DateOnly LastDateOf<T>() => Register.Read(database => database.Query(
        "SELECT date FROM facts WHERE kind = ?1 AND date <= ?2 ORDER BY date DESC LIMIT 1",
        row => row.GetFieldValue<DateOnly>(0),
        Register.Json.NameOf(typeof(T)), To)).FirstOrDefault();
}
