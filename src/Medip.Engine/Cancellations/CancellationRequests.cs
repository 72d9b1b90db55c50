using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// What the two parties say (Annex O a-c). Requests from both cancel the trade. One request alone, if it came in time, goes to
/// a poll when the other party refuses or stays silent.
/// </summary>
internal sealed class CancellationRequests(Market market)
{
    public Rejection? Request(Actor by, long tradeId, string why)
    {
        if (why.Length > 0 && Text.Problem("reason", why, Text.MessageLength) is { } problem)
        {
            return new(Reason.InvalidValue, problem);
        }

        if ((CheckParty(by, tradeId) ?? market.Cancellations.CheckStanding(tradeId)) is { } rejection)
        {
            return rejection;
        }

        return market.Cancellations.Find(tradeId) is { } open ? Join(open, by.Name, why)
            : market.Trades.Find(tradeId) is { } trade ? Open(trade, by.Name, why)
            : new(Reason.TooLate, $"Trade {tradeId} is of an earlier day. Its parties can cancel it only on that day (Annex O).");
    }

    public Rejection? Refuse(Actor by, long tradeId)
    {
        if (CheckParty(by, tradeId) is { } rejection)
        {
            return rejection;
        }

        if (market.Cancellations.Find(tradeId) is not { Refused: false, Stage: not CancellationStage.Cancelled } open)
        {
            return new(Reason.NoRequest, $"No request to cancel trade {tradeId} awaits your answer.");
        }

        if (by.Name == open.Requester)
        {
            return new(Reason.NotPermitted, "The request is your own. Only the other party can refuse it (Annex O b).");
        }

        if (market.Now > open.AnswerBy)
        {
            return new(Reason.NoRequest, $"A refusal was due by {open.AnswerBy}, and silence has counted as one (Annex O b).");
        }

        open = open with { Refused = true };
        market.Record(open.NoticeToParties("cancellation_refused", $"{by.Name} refuses to cancel trade {tradeId}."));
        if (open.Stage != CancellationStage.AwaitingCounterparty)
        {
            // In the last instant for an answer, silence has already opened the poll.
            market.Cancellations.Put(open);
        }
        else if (open.DecideBy is null)
        {
            market.Cancellations.LetStand(open, "the request came too late to be unilateral");
        }
        else
        {
            market.Polls.Open(open);
        }

        return null;
    }

    private Rejection? CheckParty(Actor by, long tradeId)
    {
        var trade = market.Trades.Find(tradeId) is { } today ? Refer(today) : market.Cancellations.Find(tradeId)?.Trade;
        return by.IsParticipant && trade?.HasParty(by.Name) != false
            ? null
            : new(Reason.NotPermitted, $"Only a party to trade {tradeId} can ask to cancel it, or refuse (Annex O).");
    }

    private Rejection? Open(Trade trade, string requester, string why)
    {
        var (rules, now) = (market.Rules, market.Now);
        var inTime = now <= trade.Time + TimeSpan.FromMinutes(rules.CancellationRequestMinutes);
        var agreeBy = market.Cancellations.AgreeBy(trade.Time);
        if (!inTime && now > agreeBy)
        {
            return new(Reason.TooLate, $"Requests to cancel trade {trade.Id} were due by {agreeBy} (Annex O).");
        }

        Instant? decideBy = inTime ? now + TimeSpan.FromMinutes(rules.CancellationDecisionMinutes) : null;
        var answerBy = inTime ? now + TimeSpan.FromMinutes(rules.CancellationAnswerMinutes) : agreeBy;
        var open = new CancellationCase(
            Refer(trade), market.Listings[trade.Instrument].Segment, trade.Time, trade.Price.PerCent, trade.Quantity.Euros,
            requester, why, now, answerBy, decideBy, Instant.Max(agreeBy, decideBy ?? agreeBy));
        market.Cancellations.Put(open);

        var answer = $"{open.Counterparty} can agree by {answerBy}";
        var otherwise = inTime
            ? "failing that, members are polled"
            : $"it came more than {rules.CancellationRequestMinutes} minutes after the trade, so nothing else can cancel it";
        market.Record(open.NoticeToParties(
            "cancellation_requested",
            $"{requester} asks to cancel trade {trade.Id}. {answer}; {otherwise}. {why}".TrimEnd(),
            answerBy));
        return null;
    }

    // The requester's own repeat changes nothing, so that a retry is harmless.
    private Rejection? Join(CancellationCase open, string party, string why)
    {
        if (market.Now > open.AgreeBy)
        {
            return new(
                party == open.Requester ? Reason.TooLate : Reason.NoRequest,
                $"Requests to cancel trade {open.Trade.Id} were due by {open.AgreeBy} (Annex O).");
        }

        if (party != open.Requester)
        {
            var reasons = string.Join(" / ", new[] { open.Why, why }.Where(reason => reason.Length > 0).Distinct());
            var both = $"{open.Requester} and {party}";
            market.Cancellations.Cancel(open.Trade, CancellationGround.Bilateral, both, $"Both parties asked. {reasons}".Trim());
        }

        return null;
    }

    private TradeReference Refer(Trade trade) => new(
        trade.Id, market.Listings[trade.Instrument].Instrument.Isin,
        market.Members[trade.Buyer].Code, market.Members[trade.Seller].Code);
}
