using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// The market as subscribers may see it (Art. 27.2). The ring's thread only overwrites a maker's entry; readers sort the depth
/// themselves. It holds the latest state and no queue, so a slow reader costs nothing.
/// </summary>
internal sealed class PriceBoard
{
    private readonly Lock gate = new();
    private readonly Signal changed = new();
    private InstrumentBoard[] boards = [];
    private VenueView? view;
    private bool unannounced;

    public PriceBoard(VenueState state, VenueView view)
    {
        var market = state.Market;
        ProposalChange[] proposals =
        [
            .. from book in market.Listings.All
               from maker in market.Members.Makers
               let slot = book[maker.Slot]
               select new ProposalChange(book.Number, maker.Number, ProposalCause.Restarted, slot.Status, slot.Remaining),
        ];
        Apply(view, proposals, []);
        foreach (var trade in market.Trades.Today)
        {
            var (board, isBill) = (boards[trade.Instrument], market.Listings[trade.Instrument].Segment == Segment.BT);
            board.Add(new(trade.Id, trade.Time, trade.Price, trade.Quantity.Euros, trade.Aggressor, isBill));
            if (market.Cancellations.IsCancelled(trade.Id))
            {
                board.Cancel(trade.Id);
            }
        }
    }

    /// <summary>Completes when something may have changed.</summary>
    public Task NextChange => changed.Next;

    public void Apply(VenueView next, ReadOnlySpan<ProposalChange> changes, List<Fact> facts)
    {
        if (next == view && changes.IsEmpty && facts.Count == 0)
        {
            return;
        }

        lock (gate)
        {
            if (next != view)
            {
                boards =
                    [.. next.Instruments.Select(listed => listed.Number < boards.Length ? boards[listed.Number] : new(gate))];
                foreach (var listed in next.Instruments)
                {
                    boards[listed.Number].Show(listed, next);
                }

                view = next;
            }

            foreach (ref readonly var change in changes)
            {
                boards[change.Instrument].Set(change);
            }

            foreach (var fact in facts)
            {
                if (fact is TradeRegistered trade && trade.TradeDate == next.Date)
                {
                    boards[next.Find(trade.Isin)!.Number].Add(
                        new(trade.TradeId, trade.Time, Price.Of(trade.Level), trade.Quantity, trade.Aggressor, trade.IsBill));
                }
                else if (fact is TradeCancelled cancelled)
                {
                    boards[next.Find(cancelled.Isin)!.Number].Cancel(cancelled.TradeId);
                }
            }
        }

        unannounced = true;
    }

    public void Wake()
    {
        if (unannounced)
        {
            unannounced = false;
            changed.Raise();
        }
    }

    /// <summary>The boards by instrument number, with the view that they belong to.</summary>
    public (VenueView View, InstrumentBoard[] Boards) Read()
    {
        lock (gate)
        {
            return (view!, boards);
        }
    }
}
