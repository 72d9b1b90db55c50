using Medip.Client;
using Medip.V1;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Medip.Cli;

/// <summary>Shows the day as it goes: redrawn on a terminal, and as plain lines anywhere else.</summary>
internal sealed class DemoScreen(IReadOnlyList<Listing> listings)
{
    private const int TradesWidth = 69;
    private static readonly Phase[] Phases = [Phase.PreMarket, Phase.Preliminary, Phase.Open, Phase.Closed];

    private readonly PriceScreen prices = new(listings);

    /// <param name="above">Lines that must stay in sight, since they hold the visitor's keys.</param>
    public Task Draw(IAnsiConsole screen, IAsyncEnumerable<DemoMoment> moments, IReadOnlyList<string> above) =>
        screen.Live(Text.Empty).AutoClear(true).StartAsync(async live =>
        {
            await foreach (var moment in moments)
            {
                var width = screen.Profile.Width;
                var height = screen.Profile.Height - above.Sum(line => 1 + (Math.Max(0, line.Length - 1) / width)) - 2;
                live.UpdateTarget(new Rows(Heading(moment, width), Body(moment, width, height)));
            }
        });

    public async Task Write(TextWriter output, IAsyncEnumerable<DemoMoment> moments)
    {
        var (before, told, quotedAt) = (new MarketStatus(), 0, "");
        await foreach (var (status, _, market, trades) in moments)
        {
            var lines = trades.Skip(told).Select(trade => (trade.Time, Text: $"trade  {Line(trade)}")).ToList();
            if (status.Phase != before.Phase)
            {
                // The schedule changed it between two looks, unless a visitor did.
                var began = before.NextChange is { } due && due <= status.Time ? due : status.Time;
                var place = status.Phase == Phase.Closed ? lines.Count : lines.Count(line => line.Time < began);
                lines.Insert(place, (began, $"phase  {PriceScreen.Name(status.Phase)}"));
            }

            var quoted = Leading(market, 3).Where(one => one.BestBid is not null && one.BestOffer is not null).ToList();
            if (PriceScreen.Clock(status.Time, "HH") is var hour && hour != quotedAt && quoted.Count > 0
                && status.Phase != Phase.Closed)
            {
                quotedAt = hour;
                lines.AddRange(quoted.Select(
                    one => (status.Time, $"best   {prices.NameOf(one.Isin)} {one.BestBid!.Price} / {one.BestOffer!.Price}")));
            }

            (before, told) = (status, trades.Count);
            lines.ForEach(line => output.WriteLine($"{PriceScreen.Clock(line.Time)}  {line.Text}"));
        }
    }

    private static Markup Heading(DemoMoment moment, int width)
    {
        var phases =
            Phases.Select(phase => $"[{(phase == moment.Status.Phase ? "bold invert" : "dim")}] {PriceScreen.Name(phase)} [/]");
        var length = Math.Clamp(width - 76, 0, 40);
        var gone = (int)(moment.Share * length);
        var volume = new Quantity(moment.Trades.Sum(trade => trade.Quantity));
        return new($" [bold]{PriceScreen.Clock(moment.Status.Time, "HH:mm")}[/]  {string.Concat(phases)} "
            + $"[blue]{new string('━', gone)}[/][dim]{new string('─', length - gone)}[/] "
            + $"{moment.Trades.Count} trades, {volume}");
    }

    private IRenderable Body(DemoMoment moment, int width, int height)
    {
        var rows = Math.Max(3, height - PriceScreen.FrameHeight);
        if (width >= PriceScreen.FullWidth + TradesWidth)
        {
            var quotes = Leading(moment.Market, rows).ToList();
            return new Grid().AddColumns(2).AddRow(prices.Table(moment.Market, quotes, width), Trades(moment, quotes.Count));
        }

        var latest = Math.Max(Math.Max(1, rows / 3), Math.Min(10, rows - listings.Count));
        var lines = moment.Trades.Reverse().Take(latest)
            .Select(trade => new Markup(
                $"  [dim]{PriceScreen.Clock(trade.Time)}[/] [{StyleOf(trade)}]{Markup.Escape(Line(trade))}[/]"));
        return new Rows(lines.Prepend<IRenderable>(prices.Table(moment.Market, Leading(moment.Market, rows - latest), width)));
    }

    private Table Trades(DemoMoment moment, int rows)
    {
        var table = PriceScreen.Frame(4, "Time ", "Trade".PadRight(19), "Buyer", "Seller", " Size", "  Price");
        foreach (var trade in moment.Trades.Reverse().Take(rows))
        {
            var (time, size) = (PriceScreen.Clock(trade.Time, "HH:mm"), new Quantity(trade.Quantity).ToString());
            string[] cells = [time, prices.NameOf(trade.Isin), trade.Buyer, trade.Seller, size, QuoteOf(trade)];
            table.AddRow([.. cells.Select(cell => $"[{StyleOf(trade)}]{Markup.Escape(cell)}[/]")]);
        }

        return table;
    }

    private static string StyleOf(Trade trade) =>
        new[] { trade.Buyer, trade.Seller }.Any(code => code is SampleMarket.VisitingDealer or SampleMarket.VisitingMaker)
            ? "bold yellow"
            : "default";

    private string Line(Trade trade) =>
        $"{prices.NameOf(trade.Isin)} {new Quantity(trade.Quantity),5} at {QuoteOf(trade),6}  " + (trade.Aggressor == Side.Buy
            ? $"{trade.Buyer} buys from {trade.Seller}"
            : $"{trade.Seller} sells to {trade.Buyer}");

    private string QuoteOf(Trade trade) => prices.IsBill(trade.Isin) ? trade.AnnualYield : trade.Price;

    /// <summary>As many as fit, benchmarks before the rest, in listing order.</summary>
    private IEnumerable<InstrumentBook> Leading(BookSnapshot market, int count)
    {
        var chosen =
            listings.OrderBy(one => one.Instrument.InstrumentClass).Take(count).Select(one => one.Instrument.Isin).ToHashSet();
        return market.Instruments.Where(one => chosen.Contains(one.Isin));
    }
}
