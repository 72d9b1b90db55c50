using Medip.Files;
using Medip.Futures;
using Medip.PostTrade;
using Medip.Primitives;
using Medip.Server;

namespace Medip.Cli;

/// <summary>The futures market's part in ending a simulation.</summary>
internal static class FuturesOutput
{
    /// <summary>São Paulo's day ends after midnight in market time, and its last one must be cleared too.</summary>
    public static async Task FinishDay(Venue venue, SimulatedClock clock)
    {
        var today = MarketTime.DateOf(venue.Now);
        var clearings = venue.Futures.Contracts.Select(view => view.Session)
            .Where(day => day.Date <= today && day.Phase != SessionPhase.Done)
            .Select(day => day.Contract.Hours.At(day.Date, day.Contract.Hours.Clearing)).ToList();
        if (clearings.Count > 0)
        {
            clock.Set(clearings.Max());
            await venue.Advance();
        }
    }

    /// <summary>
    /// Writes the futures files if a contract was listed, and otherwise removes an earlier run's. Gives the number of trades.
    /// </summary>
    public static int Write(Venue venue, string output)
    {
        var all = new FuturesQuery(venue.PostTrade.Register, DateOnly.MinValue, DateOnly.MaxValue);
        foreach (var report in FuturesReports.All)
        {
            var path = Path.Combine(output, $"{report.Name}.csv");
            File.Delete(path);
            if (!venue.Futures.Contracts.IsEmpty)
            {
                report.Build(all).Save(path, ReportFormat.Csv);
            }
        }

        return all.Trades().Count();
    }
}
