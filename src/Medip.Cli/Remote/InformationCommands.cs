using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Notices, messages, the anomalous mark and the public feed (Art. 13.3, 27).</summary>
internal static class InformationCommands
{
    private static readonly Argument<string> Text = Arguments.Argument("TEXT", "One line of up to 2,000 characters");

    public static Command Notice()
    {
        var to = new Option<string[]>("--to") { Description = "Only this participant; may be repeated", HelpName = "CODE" };
        var segment = Arguments.Option("--segment", "OT|BT", "Only this segment's participants");
        return RemoteCommand.Build("notice", "Send a notice to the participants (operator).", [Text, to, segment], async call =>
        {
            var request = new SendNoticeRequest
            {
                Text = call[Text],
                Participants = { (call.Parsed.GetValue(to) ?? []).Select(code => code.ToUpperInvariant()) },
                Segment = call.Choice<Segment>(segment),
            };
            await call.Venue.Information.SendNoticeAsync(request, call.Options);
            call.Say("The notice is sent.");
        });
    }

    public static Command Message()
    {
        var to = Arguments.Option("--to", "CODE", "Another participant [default: the operator]");
        return RemoteCommand.Build("message", "Send a message; 'report notices' shows them.", [Text, to], async call =>
        {
            var request = new SendMessageRequest { Text = call[Text], Participant = call.Upper(to) };
            await call.Venue.Information.SendMessageAsync(request, call.Options);
            call.Say("The message is sent.");
        });
    }

    public static Command Mark()
    {
        var reason = Arguments.Option("--reason", "TEXT", "Told to the parties", required: true);
        var lift = Arguments.Flag("--lift", "Lift the mark");
        const string Description = "Mark a trade as anomalous, which keeps it out of the bulletin (operator).";
        return RemoteCommand.Build("mark", Description, [CancelCommands.Trade, reason, lift], async call =>
        {
            var request = new MarkTradeRequest
            {
                TradeId = call.Parsed.GetValue(CancelCommands.Trade),
                Lift = call.Parsed.GetValue(lift),
                Reason = call[reason],
            };
            var trade = (await call.Venue.Information.MarkTradeAsync(request, call.Options)).Trade;
            call.Say($"Trade {trade.TradeId} is {(trade.Anomalous ? "" : "not ")}marked anomalous.");
        });
    }

    public static Command Feed() =>
        RemoteCommand.Build("feed", "Show the public best prices. It needs no key.", [], ShowFeed, needsKey: false);

    private static async Task ShowFeed(RemoteCall call) => call.Show(Report
        .Of((await call.Venue.PublicFeed.GetBestPricesAsync(new(), call.Options)).Instruments)
        .Text("isin", best => best.Isin)
        .Text("description", best => best.Description)
        .Figure("bid_quantity", best => best.BidQuantity)
        .Figure("bid", best => best.Bid)
        .Figure("offer", best => best.Offer)
        .Figure("offer_quantity", best => best.OfferQuantity)
        .Build());
}
