using System.Globalization;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>Reads the batches of settlement instructions (Annex I).</summary>
internal static class BatchQueries
{
    /// <summary>The batches with a number above the one given, in order.</summary>
    public static IReadOnlyList<Batch> Batches(this Register register, long afterNumber = 0) =>
        register.Read(database => database.Query(
            "SELECT number, date, place, kind FROM batches WHERE number > ?1 ORDER BY number",
            row =>
            {
                var (number, date) = (row.GetInt64(0), row.GetFieldValue<DateOnly>(1));
                var name = string.Create(CultureInfo.InvariantCulture, $"{date:O}-{row.GetInt64(2):D5}");
                var kind = Enum.Parse<BatchKind>(row.GetString(3));
                return new Batch(number, name, date, kind, kind == BatchKind.Deliveries
                    ? Deliveries.Instructions(register, number)
                    : Instructions(register, number, kind));
            },
            afterNumber));

    private static IEnumerable<Instruction> Instructions(Register register, long batch, BatchKind kind) =>
        register.ReadPages<TradeRegistered>((database, last) => database.Query(
            """
            SELECT json FROM instructions JOIN trades ON id = trade JOIN facts ON number = fact
            WHERE instructions.batch = ?1 AND trade > ?2 ORDER BY trade LIMIT ?3
            """,
            row => register.FactAt<TradeRegistered>(row, 0),
            batch, last?.TradeId ?? 0, Register.PageSize))
        .SelectMany(trade => new[] { Instruction.For(trade, Side.Buy), Instruction.For(trade, Side.Sell) })
        .Select(instruction => kind == BatchKind.Cancellations ? instruction.Cancellation() : instruction);
}
