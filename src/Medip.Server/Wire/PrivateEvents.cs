using Medip.Engine;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// Converts a fact into an event of one recipient's private stream, leaving out what that recipient may not know.
/// </summary>
internal static class PrivateEvents
{
    public static V1.StreamEventsResponse ToWire(this FeedEntry entry, string recipient, VenueView view)
    {
        V1.StreamEventsResponse message = entry.Fact switch
        {
            TradeRegistered trade => new() { Trade = trade.ToWire(recipient) },
            ProposalChanged change => new()
            {
                Proposal = new()
                {
                    Cause = (V1.ProposalCause)change.Cause,
                    State = TradingOutcomes.ProposalState(
                        view.Find(change.Isin)!, change.Status, change.Remaining, change.Counting),
                },
            },
            ConsentRequested request => new() { ConsentRequest = request.ToWire(view) },
            ConsentEnded end => new()
            {
                ConsentEnd = new()
                {
                    RequestId = recipient == end.Maker ? end.RequestId : 0,
                    AcceptanceId = recipient == end.Taker ? end.AcceptanceId : "",
                    Isin = end.Isin,
                    Result = (V1.ConsentResult)end.Result,
                    TradeId = end.TradeId ?? 0,
                },
            },
            Notice notice => new()
            {
                Notice = new()
                {
                    Topic = notice.Topic,
                    Text = notice.Text,
                    Isin = notice.Isin ?? "",
                    TradeId = notice.TradeId ?? 0,
                    Deadline = notice.Deadline?.ToWire(),
                    Sender = notice.From ?? "",
                },
            },
            TradeCancelled cancelled => new()
            {
                TradeCancellation = new()
                {
                    TradeId = cancelled.TradeId,
                    Isin = cancelled.Isin,
                    Ground = (V1.CancellationGround)cancelled.Ground,
                    CancelledBy = cancelled.By,
                    Reason = cancelled.Why,
                },
            },
            SettlementReported report => new()
            {
                SettlementReport = new()
                {
                    TradeId = report.TradeId,
                    State = report.Settled ? V1.SettlementState.Settled : V1.SettlementState.Failed,
                    Date = report.Date.ToWire(),
                    Reason = report.Why,
                },
            },
            Futures.FuturesOrderChanged changed => new() { FuturesOrder = changed.Order.ToWire() },
            Futures.FuturesTradeRegistered trade => new() { FuturesTrade = trade.ToWire(recipient) },
            Futures.FuturesStatement statement => new() { FuturesStatement = statement.ToWire() },
            Futures.FuturesDelivery delivery => new() { FuturesDelivery = delivery.ToWire() },
            var other => throw new InvalidOperationException(
                $"{other.GetType().Name} has recipients but no form in the private stream."),
        };
        message.Sequence = (ulong)entry.Sequence;
        message.Time = entry.Fact.Time.ToWire();
        return message;
    }
}
