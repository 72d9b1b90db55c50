using System.Globalization;
using Medip.Files;
using Medip.Primitives;

namespace Medip.Cli;

/// <summary>Sends one row's command as its participant, and gives the rejection, if any.</summary>
internal delegate Task<V1.Rejection?> Play(Simulation simulation, TimedCommand command);

/// <summary>A value of the <c>action</c> column.</summary>
/// <param name="Read">Reads the cells that the action needs.</param>
internal sealed record SimulatedAction(string Name, Func<Row, Play> Read)
{
    /// <summary>With no participant in its row, the operator sends it.</summary>
    public bool IsOperators { get; init; }

    /// <summary>It refers to what earlier commands did, or makes several calls, so it cannot be sent ahead.</summary>
    public bool Waits { get; init; }
}

internal sealed record TimedCommand(Instant Time, string Id, string? Participant, SimulatedAction Action, Play Play);

/// <summary>Reads the timed commands that <c>medip simulate</c> plays.</summary>
internal static class CommandFile
{
    public static readonly Column Time = Column.Date("time", "hora", "data e hora");
    public static readonly Column Id = Column.Text("id");
    public static readonly Column Participant = Column.Text("participant", "participante").Optional();
    public static readonly Column Action = Column.Text("action", "ação", "acção");
    public static readonly Column Isin = Column.Text("isin").Optional();
    public static readonly Column Side = Column.Text("side", "lado", "sentido").Optional();
    public static readonly Column Quantity = Column.Number("quantity", "quantidade").Optional();
    public static readonly Column Price = Column.Percent("price", "preço").Optional();
    public static readonly Column BidQuantity = Column.Number("bid_quantity", "quantidade de compra").Optional();
    public static readonly Column Bid = Column.Percent("bid", "preço de compra").Optional();
    public static readonly Column Offer = Column.Percent("offer", "preço de venda").Optional();
    public static readonly Column OfferQuantity = Column.Number("offer_quantity", "quantidade de venda").Optional();
    public static readonly Column Ref = Column.Text("ref", "referência").Optional();

    private static readonly Column[] Columns =
    [
        Time, Id, Participant, Action, Isin, Side, Quantity, Price, BidQuantity, Bid, Offer, OfferQuantity, Ref,
        .. FuturesActions.Columns,
    ];

    private static readonly SimulatedAction[] Actions =
        [.. TradingActions.All, .. CancellationActions.All, .. FuturesActions.All];
    private static readonly FileLimits Limits = new() { Bytes = 512 << 20, Rows = 5_000_000 };
    private static readonly TimeSpan LongestSpan = TimeSpan.FromDays(3660);

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static List<TimedCommand> Read(string path)
    {
        var names = Enumerable.Range(0, Actions.Length)
            .Aggregate(new Choices<int>(), (choices, i) => choices.Add(i, Actions[i].Name));
        var (commands, first, last) = (new List<TimedCommand>(), default(Instant?), default(Instant?));
        foreach (var row in InputFile.Load(path, Limits).Rows(Columns))
        {
            var (time, id, participant) = (TimeOf(row), row.Text(Id), row.Code(Participant));
            if (time < last || time - first > LongestSpan)
            {
                row.Refuse(
                    Time,
                    time < last
                        ? "is earlier than the command before it. Times must not decrease."
                        : "is over ten years after the first command.");
            }

            (first, last) = (first ?? time, time ?? last);
            if (row.Choice(Action, names) is { } index && Actions[index].Read(row) is var play && row.IsSound)
            {
                commands.Add(new(time!.Value, id!, participant, Actions[index], play));
            }
        }

        return commands;
    }

    public static string NeededCode(this Row row, Column column) => Needed(row, column).Code(column) ?? "";

    public static string NeededText(this Row row, Column column) => Needed(row, column).Text(column) ?? "";

    public static long NeededWhole(this Row row, Column column) => Needed(row, column).Whole(column) ?? 0;

    /// <summary>A price or yield as the API's decimal text.</summary>
    public static string NeededQuote(this Row row, Column column) =>
        Needed(row, column).Percent(column)?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static Row Needed(Row row, Column column)
    {
        row.Need(column, "This action needs a value here.");
        return row;
    }

    private static Instant? TimeOf(Row row)
    {
        switch (row.DateTime(Time))
        {
            case null:
                return null;
            case { Wall.Year: < 2000 or > 2150 }:
                row.Refuse(Time, "is not in the years 2000 to 2150.");
                return null;
            case var (wall, offset):
                return offset is null ? MarketTime.At(wall) : Instant.From(new DateTimeOffset(wall, offset.Value));
        }
    }
}
