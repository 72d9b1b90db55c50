using Medip.Engine;

namespace Medip.Server;

/// <summary>Converts the state of Annex O, leaving out what its reader may not know.</summary>
internal static class CancellationCases
{
    public static V1.CancellationCase ToWire(this CancellationCase open, Caller caller) => new()
    {
        TradeId = open.Trade.Id,
        Isin = open.Trade.Isin,
        TradeTime = open.TradeTime.ToWire(),
        Buyer = open.Trade.Buyer,
        Seller = open.Trade.Seller,
        Quote = Text(open, open.Level),
        Quantity = open.Quantity,
        Requester = open.Requester,
        Reason = open.Why,
        Requested = open.Requested.ToWire(),
        Stage = (V1.CancellationStage)open.Stage,
        Refused = open.Refused,
        AnswerBy = open.AnswerBy.ToWire(),
        DecideBy = open.DecideBy?.ToWire(),
        AgreeBy = open.AgreeBy.ToWire(),
        Poll = open.Poll is { } poll ? ToWire(open, poll, caller) : null,
        Ground = (V1.CancellationGround)(open.Ground ?? default),
    };

    public static V1.PollQuestion QuestionFor(this CancellationCase open, string member) => new()
    {
        TradeId = open.Trade.Id,
        Isin = open.Trade.Isin,
        TradeTime = open.TradeTime.ToWire(),
        AnswerBy = (open.Poll!.OpenUntil ?? open.Poll.SeatOf(member)!.AnswerBy).ToWire(),
    };

    public static V1.MajorFailure ToWire(this MajorFailure failure) => new()
    {
        FailureId = failure.Id,
        StartTime = failure.Start.ToWire(),
        EndTime = failure.End?.ToWire(),
        Reason = failure.Why,
        DeclaredBy = failure.DeclaredBy,
        PreviewId = failure.Preview,
        PreviewedTradeIds = { failure.Previewed.Select(trade => trade.Id) },
        CancelledTrades = failure.Cancelled,
    };

    // A party that knew the members could lean on them.
    private static V1.Poll ToWire(CancellationCase open, Poll poll, Caller caller) => new()
    {
        Size = poll.Size,
        Answers = poll.Answers.Length,
        OpenUntil = poll.OpenUntil?.ToWire(),
        FairBid = Text(open, poll.FairValue?.Bid),
        FairOffer = Text(open, poll.FairValue?.Offer),
        Members =
        {
            (caller.Is(KeyRoles.Overseers) ? poll.Seats : []).Select(seat => new V1.PolledMember
            {
                Participant = seat.Member,
                AnswerBy = seat.AnswerBy.ToWire(),
                Bid = Text(open, seat.Answer?.Bid),
                Offer = Text(open, seat.Answer?.Offer),
                Overdue = seat.Overdue,
            }),
        },
    };

    private static string Text(CancellationCase open, decimal? quote) =>
        quote is { } value ? Quotes.Text(value, isYield: open.Segment == Segment.BT) : "";
}
