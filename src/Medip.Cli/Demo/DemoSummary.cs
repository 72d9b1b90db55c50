using System.Globalization;
using Medip.Client;
using Medip.Files;
using Medip.PostTrade;
using Medip.Server;

namespace Medip.Cli;

/// <summary>What the closed day left: its bulletin, its totals and its files.</summary>
internal static class DemoSummary
{
    public static void Write(TextWriter output, Venue venue)
    {
        var (register, date, data) = (venue.PostTrade.Register, DemoClock.Date, venue.Data);
        var lines = Bulletin.Lines(register, date, date).OrderBy(line => (line.Last.IsBill, line.Last.Terms.Maturity)).ToList();
        output.WriteLine($"\nDaily bulletin of {date:O} (bonds in price, bills in yield)\n");
        Report.Of(lines)
            .Text("isin", line => line.Last.Isin)
            .Text("description", line => line.Last.Description.Split(" (")[0])
            .Figure("low", line => (line.Yield ?? line.Price).Low, 3)
            .Figure("high", line => (line.Yield ?? line.Price).High, 3)
            .Figure("average", line => (line.Yield ?? line.Price).Average, 3)
            .Figure("volume", line => $"{new Quantity((long)line.Price.Volume)}")
            .Figure("trades", line => line.Trades)
            .Build().Write(output, ReportFormat.Table);

        var obligations = ObligationsReport.Of(register, date, date);
        var (maker, met) = (Place(obligations, "participant"), Place(obligations, "met"));
        var due = obligations.Rows.Where(row => row[maker] != SampleMarket.VisitingMaker).ToList();
        var instructions = Directory.Exists(data.OutboxPath)
            ? Directory.GetFiles(data.OutboxPath, "*.fin", SearchOption.AllDirectories).Length
            : 0;
        var volume = new Quantity((long)lines.Sum(line => line.Price.Volume));
        var reports = Path.Combine(data.ReportsPath, date.ToString("O", CultureInfo.InvariantCulture));
        output.WriteLine($"""

            The day is closed: {lines.Sum(line => line.Trades)} trades for {volume}, and {instructions} settlement instructions.
            The simulated makers met {due.Count(row => row[met] == "true")} of their {due.Count} quoting obligations.

            Instructions  {data.OutboxPath}
            Reports       {reports}
            Register      {data.RegisterPath}
            Journal       {data.JournalPath}
            """);
    }

    private static int Place(Report report, string column) => report.Columns.Select(one => one.Name).ToList().IndexOf(column);
}
