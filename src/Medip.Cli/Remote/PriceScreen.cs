using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Medip.Client;
using Medip.Files;
using Medip.Primitives;
using Spectre.Console;

namespace Medip.Cli;

/// <summary>Draws the best prices on a terminal.</summary>
internal sealed class PriceScreen(IEnumerable<V1.Listing> listings)
{
    /// <summary>The lines that a table takes besides its rows.</summary>
    public const int FrameHeight = 4;

    /// <summary>The columns that the table takes with its ISINs and sizes.</summary>
    public const int FullWidth = 90;

    private const int NameWidth = 19;

    private readonly Dictionary<string, V1.Listing> listed = listings.ToDictionary(listing => listing.Instrument.Isin);

    public static string Clock(Timestamp time, string format = "HH:mm:ss") =>
        MarketTime.Wall(Instant.From(time.ToDateTimeOffset())).ToString(format, CultureInfo.InvariantCulture);

    public static string Name(V1.Phase phase) => phase.Word()?.Replace('_', '-') ?? "";

    public static Markup Heading(BookSnapshot market)
    {
        var until = market.Status.NextChange is { } next ? $" until {Clock(next, "HH:mm")}" : "";
        return new($"[bold]{Clock(market.Status.Time, "yyyy-MM-dd HH:mm:ss")}[/]  " + (market.IsStale
            ? "[bold white on red] STALE [/] The connection is lost; trying again."
            : $"[bold]{Name(market.Status.Phase)}[/]{until}"));
    }

    public static Table Frame(int leftAligned, params string[] headings) => new Table()
        .RoundedBorder()
        .BorderStyle(new Style(decoration: Decoration.Dim))
        .AddColumns([.. headings.Select((heading, i) => new TableColumn($"[bold]{heading}[/]")
        {
            NoWrap = true,
            Alignment = i < leftAligned ? Justify.Left : Justify.Right,
            Padding = new(i < leftAligned ? 1 : 0, 0, 1, 0),
        })]);

    public bool IsBill(string isin) => listed.GetValueOrDefault(isin)?.Segment == V1.Segment.Bt;

    /// <summary>Cut to a column's width, without a closing remark in brackets.</summary>
    public string NameOf(string isin)
    {
        var name = SafeText.Printable(listed.GetValueOrDefault(isin)?.Instrument.Description ?? isin).Split(" (")[0];
        return name.Length > NameWidth ? name[..(NameWidth - 1)] + "…" : name.PadRight(NameWidth);
    }

    public Table Table(BookSnapshot market, IEnumerable<InstrumentBook> instruments, int width)
    {
        var headings = Shown("ISIN", "Instrument", "  Size", "    Bid", "  Offer", "  Size", " Yield", "   Last");
        var table = Frame(Array.IndexOf(headings, "Instrument") + 1, headings);
        foreach (var one in instruments)
        {
            var yield = IsBill(one.Isin) ? one.BestBid?.Price : one.BestBid?.Equivalent;
            table.AddRow(Shown(
                Paint("dim", one.Isin),
                Paint("default", NameOf(one.Isin)),
                Paint("dim", $"{one.BestBid?.Quantity}"),
                one.Prices.Stopped.Word() is { } why
                    ? Paint("yellow", why.Split('_')[^1])
                    : Paint("green", $"{one.BestBid?.Price}"),
                Paint("red", $"{one.BestOffer?.Price}"),
                Paint("dim", $"{one.BestOffer?.Quantity}"),
                Paint("default", yield?.ToString("F3", CultureInfo.InvariantCulture) ?? ""),
                Paint("bold", one.Prices.LastTrade?.Quote ?? "")));
        }

        return table;

        string[] Shown(params string[] cells) => width < FullWidth ? cells[1..] : cells;

        string Paint(string style, string text) => $"[{(market.IsStale ? "dim strikethrough" : style)}]{Markup.Escape(text)}[/]";
    }
}
