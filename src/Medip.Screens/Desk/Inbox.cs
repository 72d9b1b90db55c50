using Medip.V1;

namespace Medip.Screens;

/// <summary>The latest of what the private stream has told one page today.</summary>
internal sealed class Inbox
{
    public const int MostKept = 300;

    private readonly LinkedList<StreamEventsResponse> notices = [];
    private readonly LinkedList<Trade> trades = [];
    private readonly LinkedList<ConsentEnd> consents = [];

    /// <summary>How many events have come.</summary>
    public long Count { get; private set; }

    /// <summary>Newest first.</summary>
    public IReadOnlyCollection<StreamEventsResponse> Notices => notices;

    /// <summary>Newest first.</summary>
    public IReadOnlyCollection<Trade> Trades => trades;

    public ConsentEnd? EndOf(string acceptanceId) => consents.FirstOrDefault(end => end.AcceptanceId == acceptanceId);

    public void Take(StreamEventsResponse told)
    {
        Count++;
        Keep(notices, told.Notice is null ? null : told);
        Keep(trades, told.Trade);
        Keep(consents, told.ConsentEnd is { AcceptanceId: not "" } own ? own : null);
        if (told.TradeCancellation is { TradeId: var id } && trades.FirstOrDefault(trade => trade.TradeId == id) is { } cancelled)
        {
            cancelled.Status = TradeStatus.Cancelled;
        }
    }

    private static void Keep<TItem>(LinkedList<TItem> list, TItem? item)
        where TItem : class
    {
        if (item is not null)
        {
            list.AddFirst(item);
        }

        if (list.Count > MostKept)
        {
            list.RemoveLast();
        }
    }
}
