using System.CommandLine;
using Grpc.Core;
using Medip.Client;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The caller's private stream.</summary>
internal static class EventCommands
{
    public static Command Build()
    {
        var after = new Option<ulong?>("--after")
        {
            Description = "Start after this event [default: with today's first]",
            HelpName = "SEQUENCE",
        };
        var follow = Arguments.Flag("--follow", "Go on with new events until Ctrl-C, resuming after any break");
        const string Description = "Show your fills, proposal changes, consent requests and notices.";
        return RemoteCommand.Build("events", Description, [after, follow], async call =>
        {
            var last = await call.Venue.GetEventPositionAsync(StreamStart.Now, call.Cancel);
            var start = call.Parsed.GetValue(after) ?? await call.Venue.GetEventPositionAsync(StreamStart.Today, call.Cancel);
            if (start > last)
            {
                throw new CommandException(ExitCode.Refused, $"Your stream ends at {last}, so there is no position {start}.");
            }

            if (call.Parsed.GetValue(follow))
            {
                await call.Follow(call.Venue.ReadEventsAsync(start), Table);
                return;
            }

            // Not the resuming reader, which would wait for ever for a server that has gone.
            using var stream = call.Venue.PrivateStream.StreamEvents(new() { After = start }, call.Options);
            var events = stream.ResponseStream.ReadAllAsync(call.Cancel);
            call.Show(Table(await events.Take((int)Math.Min(last - start, int.MaxValue)).ToListAsync(call.Cancel)));
        });
    }

    private static Report Table(IEnumerable<StreamEventsResponse> events) => Report
        .Of(events.Select(told => (Event: told, What: Describe(told))))
        .Figure("sequence", row => row.Event.Sequence)
        .Text("time", row => row.Event.Time.Wall())
        .Text("kind", row => row.Event.EventCase.Word())
        .Text("isin", row => row.What.Isin)
        .Figure("trade_id", row => row.What.Trade == 0 ? null : row.What.Trade)
        .Text("text", row => row.What.Text)
        .Build();

    private static (string Isin, long Trade, string Text) Describe(StreamEventsResponse told) => told switch
    {
        { Trade: { } trade } =>
            (trade.Isin, trade.TradeId,
                $"{trade.Buyer} bought {new Quantity(trade.Quantity)} from {trade.Seller} at {trade.Price}, for {trade.Amount}"),
        { Proposal: { State: var own } change } =>
            (own.Isin, 0,
                $"{change.Cause.Word()}: bid {Side(own.BidQuantity, own.Bid)}, offer {Side(own.OfferQuantity, own.Offer)}"),
        { ConsentRequest: { } asked } =>
            (asked.Isin, 0, $"request {asked.RequestId} to {asked.Side.Word()} {Side(asked.Quantity, asked.Price)}, "
                + $"until {asked.Deadline.Wall()}"),
        { ConsentEnd: { } end } =>
            (end.Isin, end.TradeId,
                $"{(end.RequestId > 0 ? $"request {end.RequestId}" : $"acceptance {end.AcceptanceId}")}: {end.Result.Word()}"),
        { Notice: { } notice } =>
            (notice.Isin, notice.TradeId, notice.Sender.Length > 0 ? $"{notice.Sender}: {notice.Text}" : notice.Text),
        { TradeCancellation: { } gone } =>
            (gone.Isin, gone.TradeId, $"{gone.Ground.Word()}, by {gone.CancelledBy}: {gone.Reason}"),
        { SettlementReport: { } report } =>
            ("", report.TradeId, $"{report.State.Word()} on {report.Date} {report.Reason}".TrimEnd()),
        { FuturesOrder: { } order } =>
            ("", 0, $"{order.Id} {order.LastEvent.Word()}: {order.Side.Word()} {order.Quantity} {order.Month} at {order.Price}, "
                + $"{order.Filled} filled"),
        { FuturesTrade: { } trade } =>
            ("", trade.TradeId, $"{trade.Buyer} bought {trade.Quantity} {trade.Month} from {trade.Seller} at {trade.Price}"),
        { FuturesStatement: { } day } =>
            ("", 0, $"{day.Contract} {day.Date}: net {day.Net} {day.Currency} on {day.PaymentDate}, margin {day.Margin}"),
        { FuturesDelivery: { } due } =>
            (due.Isin, 0, $"{due.Seller} delivers {due.Shares} shares to {due.Buyer} on {due.SettlementDate}, for {due.Amount}"),
        _ => ("", 0, $"{StreamEventsResponse.Descriptor.FindFieldByNumber((int)told.EventCase)?.Accessor.GetValue(told)}"),
    };

    private static string Side(long quantity, string price) => quantity == 0 ? "none" : $"{new Quantity(quantity)} at {price}";
}
