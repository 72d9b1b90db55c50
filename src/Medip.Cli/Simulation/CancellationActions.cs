using System.Collections.Immutable;
using Medip.Engine;
using Medip.Files;
using Medip.Primitives;
using Medip.Server;
using static Medip.Cli.CommandFile;

namespace Medip.Cli;

/// <summary>The actions of a commands file that cancel a trade, which they name by the id of the command that made it.</summary>
internal static class CancellationActions
{
    private static readonly SimulatedAction FairQuote = About("fair_quote", row =>
    {
        var (bid, offer) = (row.NeededQuote(Bid), row.NeededQuote(Offer));
        return async (client, trade) => await client.GiveFairQuoteAsync(new() { TradeId = trade, Bid = bid, Offer = offer });
    });

    private delegate Task Send(V1.CancellationService.CancellationServiceClient client, long trade);

    public static IEnumerable<SimulatedAction> All =>
    [
        About("request_cancel", _ => async (client, trade) => await client.RequestCancellationAsync(new() { TradeId = trade })),
        About("refuse_cancel", _ => async (client, trade) => await client.RefuseCancellationAsync(new() { TradeId = trade })),
        FairQuote,
    ];

    /// <summary>A file has no committee, so the polls that it answers are open ones.</summary>
    public static async Task Prepare(Venue venue, IEnumerable<TimedCommand> commands)
    {
        if (commands.Any(command => command.Action == FairQuote))
        {
            var settings = ImmutableSortedDictionary<string, string>.Empty.Add("open_poll", "true");
            await venue.Execute(null, new ChangeRulebook(settings, null, WithoutNotice: true));
        }
    }

    private static SimulatedAction About(string name, Func<Row, Send> read) => new(name, row =>
    {
        var (reference, send) = (row.NeededText(Ref), read(row));
        return async (simulation, command) =>
        {
            var trades = await Meant(simulation, command, reference);
            if (trades is not [var trade])
            {
                return new()
                {
                    Reason = V1.RejectionReason.NoRequest,
                    Message = $"The ref must be the id of a command that made one trade, and this one made {trades.Count}.",
                };
            }

            await send(simulation.DeskOf(command).Cancellation, trade.TradeId);
            return null;
        };
    })
    { Waits = true };

    // An id is unique only to its participant and day. The latest day's is meant: a party's own, or else one in dispute.
    private static async Task<List<V1.Trade>> Meant(Simulation simulation, TimedCommand command, string reference)
    {
        var trades = simulation.TradesOf(reference)
            .GroupBy(trade => MarketTime.DateOf(Instant.From(trade.Time.ToDateTimeOffset()))).LastOrDefault()?.ToList() ?? [];
        var cases = await simulation.Venue.Ask(null, state => state.Market.Cancellations.Cases);
        var likely = trades.FindAll(trade => command.Action == FairQuote
            ? cases.GetValueOrDefault(trade.TradeId)?.Stage == CancellationStage.Polling
            : command.Participant == trade.Buyer || command.Participant == trade.Seller);
        return likely.Count > 0 ? likely : trades;
    }
}
