using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Cancelling a trade at a party's request (Annex O).</summary>
internal static class CancelCommands
{
    public static readonly Argument<long> Trade = new("TRADE") { Description = "The trade's number" };

    public static Command Build() => new("cancel", "Ask to cancel a trade, answer a request, and run or answer its poll.")
    {
        Request(),
        ShowingCase("refuse", "Refuse the other party's request.", [], async (call, trade) =>
            (await call.Venue.Cancellation.RefuseCancellationAsync(new() { TradeId = trade }, call.Options)).Cancellation),
        Poll(),
        Replace(),
        Quote(),
        RemoteCommand.Build("list", "List today's requests.", [], async call => call.Show(Table(await All(call)))),
        RemoteCommand.Build("questions", "List the polls that await your answer.", [], Questions),
        RemoteCommand.Build("answers", "List the members of today's polls and their answers (operator, regulator).", [], Answers),
    };

    private static Command Request()
    {
        var reason = Arguments.Option("--reason", "TEXT", "Told to the other party, and kept in the register");
        return ShowingCase("request", "Ask to cancel a trade, or agree to a request.", [reason], async (call, trade) =>
        {
            var request = new RequestCancellationRequest { TradeId = trade, Reason = call[reason] };
            return (await call.Venue.Cancellation.RequestCancellationAsync(request, call.Options)).Cancellation;
        });
    }

    private static Command Poll()
    {
        var members = new Argument<string[]>("MEMBER") { Description = "The members' codes", Arity = ArgumentArity.OneOrMore };
        return ShowingCase("poll", "Enter the members that the committee named (operator).", [members], async (call, trade) =>
        {
            var codes = call.Parsed.GetRequiredValue(members).Select(code => code.ToUpperInvariant());
            var request = new NamePollRequest { TradeId = trade, Participants = { codes } };
            return (await call.Venue.Cancellation.NamePollAsync(request, call.Options)).Cancellation;
        });
    }

    private static Command Replace()
    {
        var member = Arguments.Argument("MEMBER", "The member that did not answer");
        var other = Arguments.Argument("REPLACEMENT", "The member to ask instead");
        return ShowingCase("replace", "Replace a member that is overdue (operator).", [member, other], async (call, trade) =>
        {
            var request = new ReplacePolledMemberRequest
            {
                TradeId = trade,
                Participant = call.Upper(member),
                Replacement = call.Upper(other),
            };
            return (await call.Venue.Cancellation.ReplacePolledMemberAsync(request, call.Options)).Cancellation;
        });
    }

    private static Command Quote()
    {
        var bid = Arguments.Argument("BID", "Clean price or, for a bill, yield, per cent");
        var offer = Arguments.Argument("OFFER", "Clean price or, for a bill, yield, per cent");
        return RemoteCommand.Build("quote", "Answer a poll, as at the time of the trade.", [Trade, bid, offer], async call =>
        {
            var trade = call.Parsed.GetValue(Trade);
            var request = new GiveFairQuoteRequest { TradeId = trade, Bid = call[bid], Offer = call[offer] };
            await call.Venue.Cancellation.GiveFairQuoteAsync(request, call.Options);
            call.Say("Your answer is counted.");
        });
    }

    private static async Task Questions(RemoteCall call) => call.Show(Report
        .Of((await call.Venue.Cancellation.ListCancellationsAsync(new(), call.Options)).Questions)
        .Figure("trade_id", question => question.TradeId)
        .Text("isin", question => question.Isin)
        .Text("trade_time", question => question.TradeTime.Wall())
        .Text("answer_by", question => question.AnswerBy.Wall())
        .Build());

    private static async Task Answers(RemoteCall call) => call.Show(Report
        .Of((await All(call)).SelectMany(open => open.Poll?.Members ?? [], (open, member) => (open.TradeId, Member: member)))
        .Figure("trade_id", row => row.TradeId)
        .Text("participant", row => row.Member.Participant)
        .Text("answer_by", row => row.Member.AnswerBy.Wall())
        .Figure("bid", row => row.Member.Bid)
        .Figure("offer", row => row.Member.Offer)
        .Flag("overdue", row => row.Member.Overdue)
        .Build());

    private static async Task<List<CancellationCase>> All(RemoteCall call)
    {
        List<CancellationCase> cases = [];
        for (var more = true; more;)
        {
            var request = new ListCancellationsRequest { AfterTradeId = cases.LastOrDefault()?.TradeId ?? 0 };
            var page = await call.Venue.Cancellation.ListCancellationsAsync(request, call.Options);
            cases.AddRange(page.Cancellations);
            more = page.More;
        }

        return cases;
    }

    private static Command ShowingCase(
        string name, string description, Symbol[] symbols, Func<RemoteCall, long, Task<CancellationCase>> run) =>
        RemoteCommand.Build(name, description, [Trade, .. symbols], async call =>
            call.Show(Table([await run(call, call.Parsed.GetValue(Trade))])));

    private static Report Table(IEnumerable<CancellationCase> cases) => Report.Of(cases)
        .Figure("trade_id", open => open.TradeId)
        .Text("isin", open => open.Isin)
        .Text("buyer", open => open.Buyer)
        .Text("seller", open => open.Seller)
        .Figure("quote", open => open.Quote)
        .Text("requester", open => open.Requester)
        .Text("stage", open => open.Stage.Word())
        .Text("deadline", open => (open.Stage switch
        {
            CancellationStage.AwaitingCounterparty => open.AnswerBy,
            CancellationStage.AwaitingCommittee or CancellationStage.Polling => open.Poll.OpenUntil ?? open.DecideBy,
            CancellationStage.Stands => open.AgreeBy,
            _ => null,
        }).Wall())
        .Figure("answers", open => open.Poll?.Answers)
        .Figure("fair_bid", open => open.Poll?.FairBid)
        .Figure("fair_offer", open => open.Poll?.FairOffer)
        .Text("ground", open => open.Ground.Word())
        .Text("reason", open => open.Reason)
        .Build();
}
