using System.Globalization;
using Medip.Engine;
using Medip.Primitives;
using Microsoft.Data.Sqlite;

namespace Medip.PostTrade;

/// <summary>Reads trades, in order of execution (Art. 23, Annex N).</summary>
internal static class TradeQueries
{
    // Trade numbers rise with time, so a range of dates is a range of numbers, and every page is one seek.
    private const string Select = """
        SELECT json, cancelled_at, cancellation_ground, cancelled_by, cancellation_reason, anomalous, batch,
            outcome, outcome_date, outcome_reason
        FROM trades CROSS JOIN facts ON number = fact
        WHERE id > max(?1, (SELECT id - 1 FROM trades WHERE date >= ?3 ORDER BY date, id LIMIT 1))
            AND id <= min(?2, (SELECT id FROM trades WHERE date <= ?4 ORDER BY date DESC, id DESC LIMIT 1))
            AND (?5 IS NULL OR ?5 IN (buyer, seller)) AND (?6 IS NULL OR isin = ?6)
        """;

    private const string AllSql = $"{Select} ORDER BY id LIMIT max(?7, 0)";
    private const string FailsSql = $"{Select} AND outcome = 'failed' AND status = 'standing' ORDER BY id LIMIT max(?7, 0)";

    /// <summary>All that pass the filter, read a page at a time as they are enumerated.</summary>
    public static IEnumerable<RegisteredTrade> Trades(this Register register, TradeFilter filter) =>
        register.ReadPages<RegisteredTrade>((database, last) => Page(
            register, database, last is null ? filter : filter with { AfterTradeId = last.Trade.TradeId }, Register.PageSize));

    /// <summary>One page: the first <paramref name="max"/> that pass the filter.</summary>
    public static IReadOnlyList<RegisteredTrade> Trades(this Register register, TradeFilter filter, int max) =>
        register.Read(database => Page(register, database, filter, max));

    public static RegisteredTrade? FindTrade(this Register register, long tradeId) =>
        register.Trades(new TradeFilter { TradeId = tradeId }, 1).SingleOrDefault();

    private static List<RegisteredTrade> Page(Register register, Database database, TradeFilter filter, int max) =>
        database.Query(
            filter.FailsOnly ? FailsSql : AllSql,
            row => Read(register, row),
            Math.Max(filter.AfterTradeId, filter.TradeId - 1 ?? 0), filter.TradeId ?? long.MaxValue,
            filter.From, filter.To, filter.Participant, filter.Isin, max);

    private static RegisteredTrade Read(Register register, SqliteDataReader row) => new(
        register.FactAt<TradeRegistered>(row, 0),
        row.IsDBNull(1) ? null : new TradeCancellation(
            Instant.From(DateTimeOffset.Parse(row.GetString(1), CultureInfo.InvariantCulture)),
            Enum.Parse<CancellationGround>(row.GetString(2)),
            row.GetString(3),
            row.GetString(4)),
        Anomalous: row.GetBoolean(5),
        Instructed: !row.IsDBNull(6),
        row.IsDBNull(7) ? null : new SettlementOutcome(
            row.GetString(7) == "settled", row.GetFieldValue<DateOnly>(8), row.GetString(9)));
}
