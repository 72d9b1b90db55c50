using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Numbers the trades (Art. 23) and keeps today's. Earlier days are the register's to remember.</summary>
internal sealed class TradeLog(Market market, IMarketListener listener)
{
    private readonly List<Trade> today = [];

    /// <summary>The number that the next trade will get.</summary>
    public long NextId { get; private set; } = 1;

    public ReadOnlySpan<Trade> Today => CollectionsMarshal.AsSpan(today);

    public Trade? Find(long id) => id < NextId && id >= NextId - today.Count ? today[(int)(id - NextId + today.Count)] : null;

    public void Add(
        Book book,
        Member aggressor,
        Side side,
        Member resting,
        Price price,
        Quantity quantity,
        TradeOrigin origin,
        in AcceptanceId id)
    {
        var (buyer, seller) = side == Side.Buy ? (aggressor.Number, resting.Number) : (resting.Number, aggressor.Number);
        var trade =
            new Trade(NextId++, market.Now, book.Number, buyer, seller, side, origin, price, quantity, book.Terms.SettlementDate);
        today.Add(trade);
        listener.Traded(trade, id);
    }

    /// <summary>Adds the names and the cash. This allocates, so it is left to those who publish the trade.</summary>
    public TradeRegistered Describe(in Trade trade, in AcceptanceId acceptance)
    {
        var instrument = market.Listings[trade.Instrument].Instrument;
        var cash = Pricing.Settle(instrument.Terms, trade.SettlementDate, trade.Price.PerCent, trade.Quantity.Euros);
        return new TradeRegistered(
            trade.Id, instrument.Isin, instrument.Description, instrument.Terms with { Fixings = null },
            market.Members[trade.Buyer].Participant, market.Members[trade.Seller].Participant, trade.Aggressor, trade.Origin,
            trade.Quantity.Euros, trade.Price.PerCent, trade.SettlementDate, cash.Principal, cash.Accrued)
        {
            Time = trade.Time,
            AcceptanceId = acceptance.IsEmpty ? null : acceptance.ToString(),
        };
    }

    public bool HasTraded(Book book) => today.Exists(trade => trade.Instrument == book.Number);

    public void StartDay() => today.Clear();

    public State Capture() => new(NextId, [.. today]);

    public void Restore(State state)
    {
        NextId = state.NextId;
        today.AddRange(state.Today);
    }

    internal sealed record State(long NextId, ImmutableArray<Trade> Today);
}
