using System.Collections.Immutable;
using System.Globalization;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The poll that decides a unilateral request (Annex O e-g). The committee names its members or, where the rulebook opens
/// polls, the first to answer take the seats. They are told neither the parties nor the price.
/// </summary>
internal sealed class Polls(Market market)
{
    /// <summary>The cases whose polls have asked this member, and still await its answer.</summary>
    public IEnumerable<CancellationCase> Awaiting(string member) =>
        market.Cancellations.Running.Where(open => Asked(open).Contains(member));

    public void Open(CancellationCase open)
    {
        var (size, id) = (market.Rules.PollMembers, open.Trade.Id);
        market.Record(open.NoticeToParties(
            "poll_opened", $"With no agreement on trade {id}, {size} members are polled on its fair value.", open.DecideBy));
        if (market.Rules.OpenPoll)
        {
            open = open with { Stage = CancellationStage.Polling, Poll = new(size, AnswerBy(open), []) };
            Ask(open, Asked(open));
        }
        else
        {
            open = open with { Stage = CancellationStage.AwaitingCommittee, Poll = new(size, null, []) };
            market.Record(open.Notice(
                [Actor.Operators], "poll_needs_members", $"Name the committee's {size} members for trade {id}.", open.DecideBy));
        }

        market.Cancellations.Put(open);
    }

    public Rejection? Name(long tradeId, ImmutableArray<string> members)
    {
        var open = market.Cancellations.Find(tradeId);
        if (open is not { Stage: CancellationStage.AwaitingCommittee, Poll: { } poll })
        {
            return NotNow(open, tradeId);
        }

        if (members.Length != poll.Size || members.Distinct().Count() != poll.Size)
        {
            return new(Reason.InvalidValue, $"Name {poll.Size} different members (Annex O e).");
        }

        if (members.Select(member => CheckMember(open, member)).FirstOrDefault(problem => problem is not null) is { } rejection)
        {
            return rejection;
        }

        var answerBy = AnswerBy(open);
        poll = poll with { Seats = [.. members.Select(member => new Poll.Seat(member, answerBy))] };
        market.Cancellations.Put(open with { Stage = CancellationStage.Polling, Poll = poll });
        Ask(open, members);
        return null;
    }

    public Rejection? Replace(long tradeId, string member, string replacement)
    {
        var open = market.Cancellations.Find(tradeId);
        if (open is not { Stage: CancellationStage.Polling, Poll: { OpenUntil: null } poll })
        {
            return NotNow(open, tradeId);
        }

        var seat = poll.SeatOf(member);
        var rejection = seat is null ? new(Reason.NotFound, $"The member to replace is not in the poll on trade {tradeId}.")
            : seat.Answer is not null ? new(Reason.OutOfOrder, $"{member} has answered, and its answer stands.")
            : !seat.Overdue ? new(Reason.TooEarly, $"{member} has until {seat.AnswerBy} to answer (Annex O e 3).")
            : poll.SeatOf(replacement) is not null ? new(Reason.AlreadyExists, $"{replacement} is already in the poll.")
            : CheckMember(open, replacement);
        if (rejection is null)
        {
            poll = poll with { Seats = poll.Seats.Replace(seat!, new(replacement, AnswerBy(open))) };
            market.Cancellations.Put(open with { Poll = poll });
            Ask(open, [replacement]);
        }

        return rejection;
    }

    public Rejection? Answer(Actor by, long tradeId, FairQuote quote)
    {
        var open = market.Cancellations.Find(tradeId);
        if (!by.IsParticipant || open?.Trade.HasParty(by.Name) == true)
        {
            return NotEligible(tradeId);
        }

        if (open is not { Stage: CancellationStage.Polling, Poll: { } poll })
        {
            return new(Reason.NoRequest, open is { Stage: CancellationStage.Stands, Poll.FairValue: null }
                ? $"The poll on trade {tradeId} ended at {open.Poll.OpenUntil ?? open.DecideBy} (Annex O e 3)."
                : $"No poll on trade {tradeId} is taking answers.");
        }

        var seat = poll.SeatOf(by.Name) ?? (poll.OpenUntil is { } until ? new(by.Name, until) : null);
        var rejection = seat is null ? new(Reason.NoRequest, $"You are not polled on trade {tradeId}.")
            : seat.Answer is not null ? new(Reason.NoRequest, $"You have answered the poll on trade {tradeId}.")
            : seat.Overdue ? new(Reason.NoRequest, $"Your answer was due by {seat.AnswerBy} (Annex O e 3).")
            : CheckMember(open, by.Name) ?? CheckQuote(open, quote);
        if (rejection is null)
        {
            open = open with { Poll = poll.With(seat! with { Answer = quote }) };
            market.Cancellations.Put(open);
            if (open.Poll.FairValue is { } fair)
            {
                Decide(open, fair);
            }
        }

        return rejection;
    }

    public void OnDeadline(CancellationCase open)
    {
        var poll = open.Poll!;
        if (poll.OpenUntil is not null || market.Now > open.DecideBy)
        {
            market.Cancellations.LetStand(
                open, $"the poll had {poll.Answers.Length} of {poll.Size} answers at {poll.OpenUntil ?? open.DecideBy}");
            return;
        }

        foreach (var seat in poll.Awaited.Where(seat => seat.AnswerBy < market.Now))
        {
            poll = poll.With(seat with { Overdue = true });
            var text = $"{seat.Member} has not answered on trade {open.Trade.Id}. Replace it.";
            market.Record(open.Notice([Actor.Operators], "poll_overdue", text, open.DecideBy));
        }

        market.Cancellations.Put(open with { Poll = poll });
    }

    /// <summary>Tells those who were still to answer that they need not.</summary>
    public void Dismiss(CancellationCase open)
    {
        if (Asked(open).ToList() is [_, ..] asked)
        {
            market.Record(open.Notice(asked, "poll_closed", $"The poll on trade {open.Trade.Id} takes no more answers."));
        }
    }

    private static Rejection NotEligible(long tradeId) =>
        new(Reason.NotPermitted, $"The poll is of members that are not parties to trade {tradeId} (Annex O e 2).");

    private static Rejection NotNow(CancellationCase? open, long tradeId) => open switch
    {
        null => new(Reason.NotFound, $"Nobody has asked today to cancel trade {tradeId}."),
        { Stage: CancellationStage.Cancelled } => new(Reason.OutOfOrder, $"Trade {tradeId} is already cancelled."),
        { DecideBy: null } => new(Reason.OutOfOrder, "The request was too late to be unilateral, so has no poll (Annex O a)."),
        { Stage: CancellationStage.AwaitingCounterparty } =>
            new(Reason.TooEarly, $"{open.Counterparty} has until {open.AnswerBy} to agree (Annex O b)."),
        { Stage: CancellationStage.AwaitingCommittee } => new(Reason.OutOfOrder, "The poll's members are not named yet."),
        { Stage: CancellationStage.Stands } =>
            new(Reason.TooLate, $"The poll on trade {tradeId} is over. Its decision was due by {open.DecideBy} (Annex O g)."),
        { Poll.OpenUntil: not null } => new(Reason.OutOfOrder, "The poll is open: the first members to answer form it."),
        _ => new(Reason.OutOfOrder, "The poll's members are named. Replace one that has not answered in time."),
    };

    // An open poll is put to the instrument's segment, because a participant sees only its segments' data.
    private IEnumerable<string> Asked(CancellationCase open) => open switch
    {
        { Stage: not CancellationStage.Polling } => [],
        { Poll.OpenUntil: null } => open.Poll.Awaited.Select(seat => seat.Member),
        _ => market.Members.All.Where(member => member.TradesIn(open.Segment) && !member.IsShutOut).Select(member => member.Code)
            .Where(member => !open.Trade.HasParty(member) && open.Poll!.SeatOf(member) is null),
    };

    private Instant AnswerBy(CancellationCase open) =>
        Instant.Min(market.Now + TimeSpan.FromMinutes(market.Rules.PollAnswerMinutes), open.DecideBy!.Value);

    private void Ask(CancellationCase open, IEnumerable<string> members) => market.Record(open.Notice(
        members, "poll_question", $"Give your bid and offer for {open.Trade.Isin} as at {open.TradeTime}.", AnswerBy(open)));

    private Rejection? CheckMember(CancellationCase open, string code) =>
        market.Members.Find(code) is not { } member ? new(Reason.UnknownParticipant, "A member named is not a participant.")
        : open.Trade.HasParty(code) ? NotEligible(open.Trade.Id)
        : member.IsShutOut ? new(Reason.NotPermitted, $"{code} has no access to the market, so it cannot be polled.")
        : null;

    // An opinion is not held to the price step, nor to a collar.
    private Rejection? CheckQuote(CancellationCase open, FairQuote quote)
    {
        var book = market.Listings.Find(open.Trade.Isin)!;
        return (TradingTerms.CheckLevel(book.Segment, quote.Bid) ?? TradingTerms.CheckLevel(book.Segment, quote.Offer))
            ?? (book.Spread(Price.Of(quote.Bid), Price.Of(quote.Offer)) <= 0 ? Refusals.Crossed(book) : null);
    }

    private void Decide(CancellationCase open, FairValue fair)
    {
        var condemned = fair.Condemns(open.Level, open.RequesterSide, open.Segment);
        var finding = string.Create(
            CultureInfo.InvariantCulture,
            $"the fair bid is {fair.Bid} and the fair offer {fair.Offer}, so {open.Level} is {(condemned ? "" : "not ")}"
            + $"more than half their spread against the {(open.RequesterSide == Side.Buy ? "buyer" : "seller")}");
        if (condemned)
        {
            market.Cancellations.Cancel(
                open.Trade, CancellationGround.Unilateral, open.Requester, $"By the poll, {finding}. {open.Why}".TrimEnd());
        }
        else
        {
            market.Cancellations.LetStand(open, finding);
        }
    }
}
