using Medip.Engine;
using Medip.Primitives;
using Microsoft.Data.Sqlite;

namespace Medip.PostTrade;

/// <summary>Reads facts by kind and date, and as each recipient's numbered feed. Date ranges include both ends.</summary>
internal static class FactQueries
{
    public const string LastSequenceSql = "SELECT max(sequence) FROM feed WHERE recipient = ?1";

    /// <summary>The facts of exactly one type that happened on these market dates, in order.</summary>
    public static IEnumerable<T> Facts<T>(this Register register, DateOnly from, DateOnly to)
        where T : Fact =>
        register.ReadPages<Dated<T>>((database, last) => database.Query(
            // The rest of one day, then the later days: each half seeks in the index, which a row-value comparison would not.
            """
            SELECT date, number, json FROM facts WHERE kind = ?1 AND date = ?2 AND number > ?3 AND date <= ?4
            UNION ALL
            SELECT date, number, json FROM facts WHERE kind = ?1 AND date > ?2 AND date <= ?4
            ORDER BY date, number LIMIT ?5
            """,
            row => new Dated<T>(row.GetFieldValue<DateOnly>(0), row.GetInt64(1), register.FactAt<T>(row, 2)),
            register.Json.NameOf(typeof(T)), last?.Date ?? from, last?.Number ?? 0, to, Register.PageSize))
        .Select(dated => dated.Fact);

    /// <summary>A recipient's next facts. Its sequence starts at 1 and never restarts.</summary>
    public static IReadOnlyList<FeedEntry> Feed(this Register register, string recipient, long afterSequence, int max) =>
        register.Read(database => database.Query(
            """
            SELECT sequence, kind, json FROM feed JOIN facts ON number = fact
            WHERE recipient = ?1 AND sequence > ?2 ORDER BY sequence LIMIT max(?3, 0)
            """,
            row => new FeedEntry(
                row.GetInt64(0), register.Json.Read<Fact>(row.GetString(1), FactText.Check(row.GetFieldValue<byte[]>(2)))),
            recipient, afterSequence, max));

    /// <summary>Zero if the recipient has had nothing.</summary>
    public static long LastSequence(this Register register, string recipient) =>
        register.Read(database => database.Number(LastSequenceSql, recipient));

    /// <summary>The sequence after which a recipient's feed for the date begins.</summary>
    public static long LastSequenceBefore(this Register register, string recipient, DateOnly date) =>
        register.Read(database => database.Number(
            "SELECT sequence FROM feed WHERE recipient = ?1 AND date < ?2 ORDER BY sequence DESC LIMIT 1", recipient, date));

    /// <summary>The latest close of each of these days that has closed.</summary>
    public static IEnumerable<DayClosed> ClosedDays(this Register register, DateOnly from, DateOnly to) =>
        register.Read(database => database.Query(
            "SELECT closed FROM closed_days WHERE date BETWEEN ?1 AND ?2 ORDER BY date", row => row.GetInt64(0), from, to))
        .SelectMany(number => register.Read(database => database.Query(
            "SELECT json FROM facts WHERE number = ?1", row => register.FactAt<DayClosed>(row, 0), number)));

    /// <summary>The days that were closed, or changed after their close, by a fact later than the one given.</summary>
    public static IReadOnlyList<(DateOnly Date, long Fact)> DaysChangedAfter(this Register register, long fact) =>
        register.Read(database => database.Query(
            "SELECT date, changed FROM closed_days WHERE changed > ?1 ORDER BY date",
            row => (row.GetFieldValue<DateOnly>(0), row.GetInt64(1)),
            fact));

    public static T FactAt<T>(this Register register, SqliteDataReader row, int column) =>
        register.Json.Read<T>(FactText.Check(row.GetFieldValue<byte[]>(column)));

    private sealed record Dated<T>(DateOnly Date, long Number, T Fact);
}
