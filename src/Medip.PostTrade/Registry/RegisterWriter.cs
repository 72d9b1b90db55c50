using Medip.Engine;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>What each fact does to the register (Art. 23). The same facts give the same rows, however they are grouped.</summary>
internal sealed class RegisterWriter(Database database, StoredJson json) : IDisposable
{
    private readonly Dictionary<string, long> lastSequences = [];

    /// <summary>Stores the facts from <paramref name="skip"/> on, all or none. The last one stored is the position.</summary>
    public void Store(long firstNumber, IReadOnlyList<Fact> facts, int skip)
    {
        try
        {
            database.InTransaction(() =>
            {
                for (var i = skip; i < facts.Count; i++)
                {
                    Store(firstNumber + i, facts[i]);
                }
            });
        }
        catch
        {
            lastSequences.Clear();
            throw;
        }
    }

    public void Dispose() => database.Dispose();

    private void Store(long number, Fact fact)
    {
        var date = MarketTime.DateOf(fact.Time);
        database.Run(
            "INSERT INTO facts VALUES (?1, ?2, ?3, CAST(?4 AS TEXT))",
            number, date, json.NameOf(fact.GetType()), FactText.Stamp(json.Write(fact)));
        foreach (var recipient in fact.Recipients().Distinct())
        {
            database.Run("INSERT INTO feed VALUES (?1, ?2, ?3, ?4)", recipient, NextSequence(recipient), number, date);
        }

        switch (fact)
        {
            case TradeRegistered trade:
                Add(number, trade);
                break;
            case TradeCancelled cancelled:
                Cancel(number, cancelled);
                break;
            case TradeMarked marked:
                database.Run("UPDATE trades SET anomalous = ?2 WHERE id = ?1", marked.TradeId, marked.Anomalous);
                ChangeDayOf(marked.TradeId, number);
                break;
            case SettlementReported reported:
                Report(reported);
                break;
            case DayClosed closed:
                Close(number, closed.Date);
                break;
            case Futures.FuturesDeliveriesIssued:
                OpenBatch(date, BatchKind.Deliveries, number);
                break;
        }
    }

    private long NextSequence(string recipient) => lastSequences[recipient] =
        1 + (lastSequences.TryGetValue(recipient, out var last) ? last : database.Number(FactQueries.LastSequenceSql, recipient));

    private void Add(long number, TradeRegistered trade) => database.Run(
        """
        INSERT INTO trades (id, fact, date, time, isin, buyer, seller, quantity, level, settlement_date, accrued, amount)
        VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12)
        """,
        trade.TradeId, number, trade.TradeDate, MarketTime.Format(trade.Time), trade.Isin, trade.Buyer.Code, trade.Seller.Code,
        trade.Quantity, trade.Level, trade.SettlementDate, trade.Accrued, trade.Amount);

    // Only the first cancellation of a trade counts, so its instructions are never cancelled twice.
    private void Cancel(long number, TradeCancelled cancelled)
    {
        var changed = database.Run(
            """
            UPDATE trades
            SET status = 'cancelled', cancelled_at = ?2, cancelled_by = ?3, cancellation_ground = ?4, cancellation_reason = ?5
            WHERE id = ?1 AND status = 'standing'
            """,
            cancelled.TradeId, MarketTime.Format(cancelled.Time), cancelled.By, cancelled.Ground.ToString(), cancelled.Why);
        if (changed == 0)
        {
            return;
        }

        ChangeDayOf(cancelled.TradeId, number);
        if (database.Number("SELECT batch FROM trades WHERE id = ?1", cancelled.TradeId) != 0)
        {
            var batch = OpenBatch(MarketTime.DateOf(cancelled.Time), BatchKind.Cancellations, number);
            database.Run("INSERT INTO instructions VALUES (?1, ?2)", batch, cancelled.TradeId);
        }
    }

    // An old report that is loaded late, or again, must not undo a newer one.
    private void Report(SettlementReported reported) => database.Run(
        """
        UPDATE trades SET outcome = ?2, outcome_date = ?3, outcome_reason = ?4
        WHERE id = ?1 AND (outcome_date IS NULL OR outcome_date <= ?3)
        """,
        reported.TradeId, reported.Settled ? "settled" : "failed", reported.Date, reported.Why);

    // A close with no trades has a batch too, which tells the back office that nothing is missing.
    private void Close(long number, DateOnly date)
    {
        const string Uninstructed = "batch IS NULL AND status = 'standing'";
        var batch = OpenBatch(date, BatchKind.Instructions, number);
        database.Run($"INSERT INTO instructions SELECT ?1, id FROM trades WHERE {Uninstructed}", batch);
        database.Run($"UPDATE trades SET batch = ?1 WHERE {Uninstructed}", batch);
        database.Run("INSERT OR REPLACE INTO closed_days VALUES (?1, ?2, ?2)", date, number);
    }

    private long OpenBatch(DateOnly date, BatchKind kind, long fact) => database.Number(
        """
        INSERT INTO batches (date, place, kind, fact)
        VALUES (?1, (SELECT ifnull(max(place), 0) + 1 FROM batches WHERE date = ?1), ?2, ?3) RETURNING number
        """,
        date, kind.ToString(), fact);

    private void ChangeDayOf(long tradeId, long fact) =>
        database.Run("UPDATE closed_days SET changed = ?2 WHERE date = (SELECT date FROM trades WHERE id = ?1)", tradeId, fact);
}
