using Medip.Engine;
using Medip.Files;
using Medip.PostTrade;

namespace Medip.Server.Imports;

/// <summary>
/// Checks the depository's report against the register (Annex I). Loading the same report twice changes nothing.
/// </summary>
internal static class SettlementImport
{
    public static async Task<ImportPlan> Plan(Venue venue, InputFile file, CancellationToken cancel)
    {
        var rows = SettlementStatusFile.Read(file);
        var (register, today) = (await venue.PostTrade.Registered(cancel), venue.View.Date);
        var errors = new List<FileError>();
        var reports =
            new SortedDictionary<(long Trade, DateOnly Date), (int Line, SettlementReported Report, SettlementOutcome? Before)>();
        foreach (var (line, status) in rows)
        {
            var (id, found, date) = (status.TradeId, register.FindTrade(status.TradeId), status.Date ?? today);
            var earlier = reports.GetValueOrDefault((id, date));
            (string? Column, string Message)? fault =
                found is null ? (null, $"The register has no trade {id}.")
                : !found.Instructed ? (null, $"Trade {id} has no instructions, so the depository cannot know of it.")
                : date > today || date < found.Trade.TradeDate
                    ? ("date", $"The date must be from the trade's, {found.Trade.TradeDate:O}, to today.")
                : earlier.Report is { } other && other.Settled != status.Settled
                    ? ("status",
                        $"Line {earlier.Line} says the opposite of trade {id}, "
                        + "whose two instructions settle together or not at all.")
                : null;
            if (fault is var (where, message))
            {
                errors.Add(new(file.Name, line, where, message));
            }
            else if (earlier.Report is not { Why.Length: > 0 })
            {
                var trade = found!.Trade;
                var report = new SettlementReported(
                    trade.TradeId, trade.Buyer.Code, trade.Seller.Code, status.Settled, date, status.Reason);
                reports[(trade.TradeId, date)] = (line, report, found.Outcome);
            }
        }

        var news = reports.Values.Where(entry => IsNews(entry.Report, entry.Before)).Select(entry => entry.Report).ToList();
        var changes = news.Select(
            report => $"Trade {report.TradeId} {(report.Settled ? "settled" : "failed")} on {report.Date:O}.");
        return new(new ReportSettlement([.. news]), [.. changes], errors);
    }

    // An older report, loaded late, must not undo a newer one.
    private static bool IsNews(SettlementReported report, SettlementOutcome? before) =>
        before is null
        || (report.Date >= before.Date && before != new SettlementOutcome(report.Settled, report.Date, report.Why));
}
