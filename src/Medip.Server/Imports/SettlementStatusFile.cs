using Medip.Engine;
using Medip.Files;
using Medip.PostTrade;

namespace Medip.Server.Imports;

/// <summary>The depository's daily report of settled and failed instructions (Annex I).</summary>
internal static class SettlementStatusFile
{
    private static readonly Column Reference = Column.Text("reference", "referência").Optional();
    private static readonly Column TradeId =
        Column.Number("trade_id", "negócio", "id do negócio", "número do negócio").Optional();
    private static readonly Column Status = Column.Text("status", "estado", "situação");
    private static readonly Column Date = Column.Date("date", "data").Optional();
    private static readonly Column Reason = Column.Text("reason", "motivo", "razão").Optional();

    private static readonly Choices<bool> Outcomes = new Choices<bool>()
        .Add(true, "settled", "liquidado", "liquidada")
        .Add(false, "failed", "falhado", "falhada", "falhou", "não liquidado", "não liquidada");

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<SettlementStatus>> Read(InputFile file)
    {
        // A trade has two instructions and may well be listed twice; only a contradiction is an error.
        var outcomes = new Dictionary<(long?, DateOnly?), Numbered<bool>>();
        return file.Read([Reference, TradeId, Status, Date, Reason], IsDelivery, row =>
        {
            var tradeId = ReadTrade(row);
            var (settled, date, reason) = (row.Choice(Status, Outcomes), row.Date(Date), row.Text(Reason));
            if (reason is not null && Text.Problem("reason", reason, Text.NameLength) is { } problem)
            {
                row.Fail(Reason, problem);
            }

            if (!row.IsSound)
            {
                return null;
            }

            var key = (tradeId, date);
            if (!outcomes.TryAdd(key, new(row.Line, settled!.Value)) && outcomes[key].Value != settled)
            {
                row.Refuse(Status, $"contradicts line {outcomes[key].Line}. Keep the row that is right.");
            }

            return new SettlementStatus(tradeId!.Value, settled.Value, date, reason ?? "");
        });
    }

    // The depository reports on futures deliveries in the same file, and the register keeps no outcome for those.
    private static bool IsDelivery(Row row) => row.Text(Reference) is { } reference && References.IsDelivery(reference);

    private static long? ReadTrade(Row row)
    {
        if (!row.Has(TradeId))
        {
            row.Need(Reference, "The row needs a reference or a trade_id.");
        }

        var (reference, tradeId) = (row.Code(Reference), row.Whole(TradeId));
        var referred = reference is null ? null : References.TradeOf(reference);
        if (reference is not null && referred is null)
        {
            row.Refuse(Reference, $"is not the reference of a trade or of its instruction, such as {References.Common(1)}.");
        }

        if (tradeId < 1)
        {
            row.Refuse(TradeId, "is not a trade id, which counts from 1.");
        }
        else if (tradeId is not null && referred is not null && tradeId != referred)
        {
            row.Refuse(TradeId, $"is not the trade of the row's reference, which is {referred}.");
        }

        return tradeId ?? referred;
    }
}
