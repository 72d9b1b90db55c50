using System.CommandLine;
using Medip.Client;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>A maker's proposals, and the small acceptances that await its consent.</summary>
internal static class MakerCommands
{
    private static readonly Argument<string> Target = Arguments.Argument("ISIN", "The instrument, or 'all'");
    private static readonly Argument<long> Request = new("REQUEST") { Description = "Its number, from 'medip consents'" };
    private static readonly Option<string> Maker =
        Arguments.Option("--participant", "CODE", "The maker; needed from an operator");

    public static Command Propose()
    {
        var bid = Arguments.Argument("BID", "A clean price or, for a bill, a yield");
        var offer = Arguments.Argument("OFFER", "Above the bid or, for a bill, a yield below it");
        var offered = Arguments.Option("--offer-quantity", "QUANTITY", "The offer's quantity, if it differs from the bid's");
        var hold = Arguments.Flag(
            "--hold", "Keep it live only while this command runs. Otherwise it stays until withdrawn or the close");
        Symbol[] symbols = [Isin, bid, offer, Figures.Nominal, offered, hold];
        const string Description = "Enter a firm bid and offer, replacing your last in the instrument.";
        return RemoteCommand.Build("propose", Description, symbols, async call =>
        {
            var proposal = new Proposal(
                call.Upper(Isin), call.Price(bid), call.Quantity(), call.Price(offer), call.Quantity(offered) ?? call.Quantity());
            if (!call.Parsed.GetValue(hold))
            {
                Show(call, (await call.Venue.Trading.ProposeAsync(proposal.ToRequest(), call.Options)).Outcome);
                return;
            }

            await using var session = await call.Venue.OpenSessionAsync(call.Cancel);
            Show(call, (await session.ProposeManyAsync([proposal]))[0]);
            call.Say("Ctrl-C suspends it.");
            await Task.WhenAny(Task.Delay(Timeout.Infinite, call.Cancel), Task.Delay(Timeout.Infinite, session.Ended));
            if (session.Failure is { } lost)
            {
                throw lost;
            }
        });
    }

    public static Command Withdraw() => Changing("withdraw", "Remove a proposal.", async (call, isin) =>
    {
        WithdrawRequest request = isin is null ? new() { All = true } : new() { Isin = isin };
        return (await call.Venue.Trading.WithdrawAsync(request, call.Options)).Outcome;
    });

    public static Command Suspend() => Changing("suspend", "Hide a proposal, keeping what remains of it.", async (call, isin) =>
    {
        SuspendRequest request = isin is null ? new() { All = true } : new() { Isin = isin };
        return (await call.Venue.Trading.SuspendAsync(request, call.Options)).Outcome;
    });

    public static Command Resume() => Changing("resume", "Enter a suspended proposal at its old prices.", async (call, isin) =>
    {
        ResumeRequest request = isin is null ? new() { All = true } : new() { Isin = isin };
        return (await call.Venue.Trading.ResumeAsync(request, call.Options)).Outcome;
    });

    public static Command Proposals() =>
        RemoteCommand.Build("proposals", "List your live and suspended proposals.", [Maker], async call =>
            call.Show(Report.Of((await Own(call)).Proposals)
                .Text("isin", own => own.Isin)
                .Text("status", own => own.Status.Word())
                .Figure("bid_quantity", own => own.BidQuantity)
                .Figure("bid", own => own.Bid)
                .Figure("offer", own => own.Offer)
                .Figure("offer_quantity", own => own.OfferQuantity)
                .Text("counting", own => own.Counting.Word())
                .Build()));

    public static Command Consents() =>
        RemoteCommand.Build("consents", "List the small acceptances that await your answer.", [Maker], async call =>
            call.Show(Report.Of((await Own(call)).ConsentRequests)
                .Figure("request", asked => asked.RequestId)
                .Text("isin", asked => asked.Isin)
                .Text("their_side", asked => asked.Side.Word())
                .Figure("quantity", asked => asked.Quantity)
                .Figure("price", asked => asked.Price)
                .Text("deadline", asked => asked.Deadline.Wall())
                .Build()));

    public static Command Confirm() => RemoteCommand.Build("confirm", "Agree to a small acceptance.", [Request], async call =>
    {
        var answer = await call.Venue.Trading.ConfirmAsync(new() { RequestId = call.Parsed.GetValue(Request) }, call.Options);
        call.Show(DealerCommands.Table([answer.Outcome.ThrowIfRejected().Answer.Trade]));
    });

    public static Command Decline() => RemoteCommand.Build("decline", "Refuse a small acceptance.", [Request], async call =>
    {
        var answer = await call.Venue.Trading.DeclineAsync(new() { RequestId = call.Parsed.GetValue(Request) }, call.Options);
        answer.Outcome.ThrowIfRejected();
        call.Say("It is declined.");
    });

    private static async Task<ListProposalsResponse> Own(RemoteCall call) =>
        await call.Venue.Query.ListProposalsAsync(new() { Participant = call.Upper(Maker) }, call.Options);

    private static Command Changing(string name, string description, Func<RemoteCall, string?, Task<Outcome>> send) =>
        RemoteCommand.Build(name, description, [Target], async call =>
            Show(call, await send(call, call.Upper(Target) is var isin and not "ALL" ? isin : null)));

    private static void Show(RemoteCall call, Outcome outcome)
    {
        var (one, trades) = (outcome.ThrowIfRejected().Proposal, outcome.Proposal?.Trades ?? outcome.Bulk.Trades);
        call.Show(Report.Of([outcome])
            .Figure("proposals", _ => outcome.Bulk?.Proposals ?? 1)
            .Text("status", _ => one?.Status.Word())
            .Text("counting", _ => one?.Counting.Word())
            .Figure("traded", _ => trades.Sum(trade => trade.Quantity))
            .Text("trade_ids", _ => string.Join(' ', trades.Select(trade => trade.TradeId)))
            .Build());
    }
}
