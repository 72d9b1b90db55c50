using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Marks a trade of any day as anomalous, which keeps it out of the bulletin (Art. 27.5), or lifts the mark.</summary>
[Stored("mark_trade")]
internal sealed record MarkTrade(TradeReference Trade, bool Anomalous, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by)
    {
        var rejection = Text.Problem("reason", Why, Text.MessageLength) is { } problem
            ? new(Reason.InvalidValue, problem)
            : market.Cancellations.CheckStanding(Trade.Id);
        if (rejection is null)
        {
            var text = Anomalous
                ? $"Trade {Trade.Id} is marked anomalous. It settles, but the bulletin leaves it out. {Why}"
                : $"Trade {Trade.Id} is no longer marked anomalous. {Why}";
            market.Record(new TradeMarked(Trade.Id, Anomalous, by.Name, Why));
            market.Record(new Notice([Trade.Buyer, Trade.Seller, Actor.Operators], "trade_marked", text)
            {
                Isin = Trade.Isin,
                TradeId = Trade.Id,
            });
        }

        return rejection;
    }
}
