using System.CommandLine;
using Medip.Client;
using Medip.Files;
using Medip.V1;
using Spectre.Console;

namespace Medip.Cli;

/// <summary>The anonymous market: best prices, depth and the day's trades (Art. 27).</summary>
internal static class PriceCommands
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);
    private static readonly Argument<string[]> Isins = new("ISIN")
    {
        Description = "The instruments [default: all of your segments]",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public static Command Prices()
    {
        var depth = Arguments.Flag("--depth", "Show every level, not only the best");
        const string Description = "Show the best prices, the last trade and two hours' statistics.";
        return RemoteCommand.Build("prices", Description, [Isins, depth], async call =>
        {
            await using var book = await call.Venue.OpenBookAsync(Wanted(call), cancellationToken: call.Cancel);
            var market = book.Current;
            var names = (await Listings(call)).ToDictionary(one => one.Instrument.Isin, one => one.Instrument.Description);
            call.Show(call.Parsed.GetValue(depth) ? Depth(market) : Report.Of(market.Instruments)
                .Text("isin", one => one.Isin)
                .Text("description", one => names.GetValueOrDefault(one.Isin))
                .Best(one => one)
                .Figure("low", one => one.Prices.Statistics?.Low)
                .Figure("high", one => one.Prices.Statistics?.High)
                .Figure("average", one => one.Prices.Statistics?.Average)
                .Figure("volume", one => one.Prices.Statistics?.Volume)
                .Text("stopped", one => one.Prices.Stopped.Word())
                .Build());
        });
    }

    public static Command Watch() => RemoteCommand.Build("watch", "Show live prices until Ctrl-C.", [Isins], async call =>
    {
        await using var book = await call.Venue.OpenBookAsync(Wanted(call), Refresh, call.Cancel);
        if (call.Format != Files.ReportFormat.Table || call.Parsed.Screen() is not { } screen)
        {
            await call.Follow(Changes(book.ReadAllAsync(call.Cancel)), rows => Report.Of(rows)
                .Text("time", row => row.Market.Status.Time.Wall())
                .Text("isin", row => row.One.Isin)
                .Best(row => row.One)
                .Text("phase", row => row.Market.Status.Phase.Word())
                .Flag("stale", row => row.Market.IsStale)
                .Build());
            return;
        }

        var prices = new PriceScreen(await Listings(call));
        await screen.Live(Text.Empty).StartAsync(async live =>
        {
            await foreach (var market in Following.UntilInterrupted(book.ReadAllAsync(), call.Cancel))
            {
                var fit = market.Instruments.Take(Math.Max(1, screen.Profile.Height - PriceScreen.FrameHeight - 3)).ToList();
                var more = market.Instruments.Count - fit.Count;
                var rest = new Markup(more > 0 ? $"[dim]{more} more do not fit: name the ISINs that you want.[/]" : "");
                live.UpdateTarget(new Rows(PriceScreen.Heading(market), prices.Table(market, fit, screen.Profile.Width), rest));
            }
        });
    });

    public static Command Tape() =>
        RemoteCommand.Build("tape", "List an instrument's trades today, without their parties.", [Inputs.Isin], async call =>
            call.Show(Report
                .Of((await call.Venue.Query.ListPublicTradesAsync(new() { Isin = call.Upper(Inputs.Isin) }, call.Options)).Trades)
                .Figure("trade_id", trade => trade.TradeId)
                .Text("time", trade => trade.Time.Wall())
                .Text("aggressor", trade => trade.Aggressor.Word())
                .Figure("quantity", trade => trade.Quantity)
                .Figure("quote", trade => trade.Quote)
                .Build()));

    private static async Task<IList<Listing>> Listings(RemoteCall call) =>
        (await call.Venue.Query.ListInstrumentsAsync(new(), call.Options)).Listings;

    private static IEnumerable<string> Wanted(RemoteCall call) =>
        (call.Parsed.GetValue(Isins) ?? []).Select(isin => isin.ToUpperInvariant());

    private static ReportBuilder<T> Best<T>(this ReportBuilder<T> report, Func<T, InstrumentBook> book) => report
        .Figure("bid_quantity", row => book(row).BestBid?.Quantity.Euros)
        .Figure("bid", row => book(row).BestBid?.Price.Value)
        .Figure("offer", row => book(row).BestOffer?.Price.Value)
        .Figure("offer_quantity", row => book(row).BestOffer?.Quantity.Euros)
        .Figure("last", row => book(row).Prices.LastTrade?.Quote);

    private static Report Depth(BookSnapshot market) => Report.Of(
            from one in market.Instruments
            from side in new[] { (Name: "bid", Levels: one.Bids), (Name: "offer", Levels: one.Offers) }
            from level in side.Levels
            select (one.Isin, Side: side.Name, Level: level))
        .Text("isin", row => row.Isin)
        .Text("side", row => row.Side)
        .Figure("quote", row => row.Level.Price.Value)
        .Figure("equivalent", row => row.Level.Equivalent?.Value)
        .Figure("quantity", row => row.Level.Quantity.Euros)
        .Figure("proposals", row => row.Level.Proposals)
        .Build();

    /// <summary>
    /// Each instrument whose row has changed, which is all of them when the phase does or the connection is lost.
    /// </summary>
    private static async IAsyncEnumerable<(BookSnapshot Market, InstrumentBook One)> Changes(
        IAsyncEnumerable<BookSnapshot> markets)
    {
        var shown = new Dictionary<string, (BookLevel?, BookLevel?, PublicTrade?, Phase, bool)>();
        await foreach (var market in markets)
        {
            foreach (var one in market.Instruments)
            {
                var row = (one.BestBid, one.BestOffer, one.Prices.LastTrade, market.Status.Phase, market.IsStale);
                if (!shown.TryGetValue(one.Isin, out var before) || !before.Equals(row))
                {
                    shown[one.Isin] = row;
                    yield return (market, one);
                }
            }
        }
    }
}
